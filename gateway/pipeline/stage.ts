import type { Outcome, Scene } from '../../sandbox/sandbox.js';
import { JSON_TYPE, splitStage } from '../message/body-stage.js';
import type { Message } from '../message/message.js';
import { JsonError } from '../message/parse-json.js';
import { compileStage, type StageSpec, type StageTools } from '../message/stage.js';
import { Problem } from '../problems.js';
import { Lost } from '../upstream/exchange.js';
import type { Parts, Visit } from './visit.js';

export type Step = (message: Message, visit: Visit) => Message | Promise<Message>;

/** A step that needs no more of a visit than what scripts may know. */
export type SceneStep = (message: Message, visit: Pick<Visit, 'scene'>) => Message | Promise<Message>;

/** Actions, and for a response the body's whitelist. A stage with no script never enters the isolate. */
export function buildStage(spec: StageSpec, parts: Parts): SceneStep {
  return parts.probe.stage(spec, buildBareStage(spec, parts), (other) => buildBareStage(other, parts));
}

function buildBareStage(spec: StageSpec, parts: Parts): SceneStep {
  if (spec.blocks.length === 0 && !spec.responses) return (message) => message;
  if (spec.blocks.some(({ alter }) => alter !== undefined)) return buildScriptedStage(spec, parts);

  const stage = compileStage(spec, toolsOf(parts));
  return (message) => {
    try {
      return withStream(stage(message, noScript), message);
    } catch (error) {
      throw error instanceof JsonError ? unreadable(error.message) : error;
    }
  };
}

function buildScriptedStage(spec: StageSpec, parts: Parts): SceneStep {
  const whole = parts.sandbox().stage(spec);
  const short = new Map<number, ShortStep | undefined>();

  return (message, { scene }) => {
    const { status, body, mediaType } = message;
    if (mediaType === JSON_TYPE && body !== undefined) {
      if (!short.has(status)) short.set(status, buildShortStage(spec, status, parts));
      const result = short.get(status)?.(message, body, scene);
      if (result) return result;
    }
    return whole(message, scene).then((outcome) => withStream(messageOf(outcome), message));
  };
}

/** Gives undefined for a message that has to take the whole stage after all. */
type ShortStep = (message: Message, body: string, scene: Scene) => Promise<Message> | undefined;

/** See body-stage.ts. */
function buildShortStage(spec: StageSpec, status: number, parts: Parts): ShortStep | undefined {
  const { types, scripts } = parts.plan;
  const split = splitStage(spec, status, types, (script) => scripts[script]?.onlyBody === true);
  if (!split) return undefined;
  const actOnHead = compileStage({ blocks: split.head }, toolsOf(parts));
  const actOnBody = parts.sandbox().bodyStage(split.body);

  return ({ params, query, headers }, body, scene) => {
    const head: Message = { status, params, query, headers, body: undefined, mediaType: JSON_TYPE };
    const message = split.head.length > 0 ? actOnHead(head, noScript) : head;
    // That header chooses how the body is written.
    if (message.headers['content-type'] !== undefined) return undefined;
    return actOnBody(body, scene).then((result) => {
      if (typeof result !== 'string') return messageOf(result);
      const start = spec.counting ? result.indexOf(' ') + 1 : 0;
      if (spec.counting) message.dropped = Number(result.slice(0, start));
      message.body = result.slice(start) || undefined;
      return message;
    });
  };
}

function noScript(): void {}

function toolsOf({ plan, filters, limits }: Parts): StageTools {
  return { types: plan.types, filters, maxDepth: limits.nesting };
}

/** The message that a script left, or else the problem that it ended with. */
export function messageOf(outcome: Outcome, failureHeaders?: Problem['headers']): Message {
  if (outcome.kind === 'done') return outcome.message;
  if (outcome.kind === 'unreadable') throw unreadable(outcome.reason);
  if (outcome.kind === 'failed') {
    const { status, code, detail, extra } = outcome.failure;
    throw new Problem(code, detail, { status, extra, headers: failureHeaders });
  }
  throw scriptFailed(outcome.kind === 'crashed' ? `${outcome.at}: ${outcome.reason}` : 'a call failed');
}

export function scriptFailed(reason: string): Problem {
  return new Problem('script-failed', "A script of this route failed. The gateway's log has its line.", { reason });
}

export function unreadable(why: string): Problem {
  return new Lost('service-unreadable', `the body is ${why}`, true);
}

/** A stream goes round the stage, unless the stage has put a body in its place. */
function withStream(result: Message, { stream }: Message): Message {
  if (stream && result.body === undefined) result.stream = stream;
  return result;
}
