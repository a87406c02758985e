import type { Outcome, Scene } from '../../sandbox/sandbox.js';
import { type BodyStageSpec, compileBodyStage, JSON_TYPE, splitStage } from '../message/body-stage.js';
import { compileHeadStage } from '../message/head-stage.js';
import type { Message } from '../message/message.js';
import { JsonError } from '../message/parse-json.js';
import { compileStage, type StageSpec, type StageTools } from '../message/stage.js';
import { createEndOfTurn, type Soon } from './chain.js';
import { messageOf, unreadable } from './outcome.js';
import type { Parts } from './parts.js';
import type { Visit } from './visit.js';

export type Step = (message: Message, visit: Visit) => Soon<Message>;

/** A step that needs no more of a visit than what scripts may know. */
export type SceneStep = (message: Message, visit: Pick<Visit, 'scene'>) => Soon<Message>;

/** Actions, and for a response the body's whitelist. A stage with no script never enters the isolate. */
export function buildStage(spec: StageSpec, parts: Parts): SceneStep {
  return parts.probe.stage(spec, buildBareStage(spec, parts), (other) => buildBareStage(other, parts));
}

function buildBareStage(spec: StageSpec, parts: Parts): SceneStep {
  if (spec.blocks.length === 0 && !spec.responses) return (message) => message;
  const whole = buildWholeStage(spec, parts);
  const short = new Map<number, ShortStep | undefined>();

  return (message, visit) => {
    const { status, body, mediaType } = message;
    if (mediaType !== JSON_TYPE || body === undefined) return whole(message, visit);
    if (!short.has(status)) short.set(status, buildShortStage(spec, status, parts));
    return short.get(status)?.(message, body, visit.scene) ?? whole(message, visit);
  };
}

function buildWholeStage(spec: StageSpec, parts: Parts): SceneStep {
  if (hasScript(spec)) {
    const scripted = parts.sandbox().stage(spec);
    return (message, { scene }) => scripted(message, scene).then((outcome) => withStream(messageOf(outcome), message));
  }
  const stage = compileStage(spec, toolsOf(parts));
  return (message) => withStream(onHost(stage, message), message);
}

/** Gives undefined for a message that has to take the whole stage after all. */
type ShortStep = (message: Message, body: string, scene: Scene) => Promise<Message> | undefined;

/** See body-stage.ts. */
function buildShortStage(spec: StageSpec, status: number, parts: Parts): ShortStep | undefined {
  const { types, scripts } = parts.plan;
  const split = splitStage(spec, status, types, (script) => scripts[script]?.onlyBody === true);
  if (!split) return undefined;
  const actOnHead = compileHeadStage(split.head, toolsOf(parts));
  const actOnBody = buildBodyStage(split.body, parts);

  return ({ params, query, headers }, body, scene) => {
    const message = actOnHead({ status, params, query, headers, body: undefined, mediaType: JSON_TYPE });
    // That header chooses how the body is written.
    if (message.headers['content-type'] !== undefined) return undefined;
    return actOnBody(body, scene, (result) => {
      if (typeof result !== 'string') return messageOf(result);
      const start = spec.counting ? result.indexOf(' ') + 1 : 0;
      if (spec.counting) message.dropped = Number(result.slice(0, start));
      message.body = result.slice(start) || undefined;
      return message;
    });
  };
}

function buildBodyStage(
  spec: BodyStageSpec,
  parts: Parts,
): (body: string, scene: Scene, read: (result: string | Outcome) => Message) => Promise<Message> {
  if (hasScript(spec)) return parts.sandbox().bodyStage(spec);
  const stage = compileBodyStage(spec, toolsOf(parts));
  // As in the isolate, a turn's bodies are all written before any is sent: a socket write between two slows the next.
  const endOfTurn = createEndOfTurn();
  return (body, _scene, read) =>
    endOfTurn()
      .then(() => onHost(stage, body))
      .then(read);
}

function hasScript({ blocks }: Pick<StageSpec, 'blocks'>): boolean {
  return blocks.some(({ alter }) => alter !== undefined);
}

function onHost<T>(stage: (input: T, alter: () => void) => T, input: T): T {
  try {
    return stage(input, noScript);
  } catch (error) {
    throw error instanceof JsonError ? unreadable(error.message) : error;
  }
}

function noScript(): void {}

function toolsOf({ plan, filters, limits }: Parts): StageTools {
  return { types: plan.types, filters, maxDepth: limits.nesting };
}

/** A stream goes round the stage, unless the stage has put a body in its place. */
function withStream(result: Message, { stream }: Message): Message {
  if (stream && result.body === undefined) result.stream = stream;
  return result;
}
