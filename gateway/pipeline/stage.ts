import type { Outcome } from '../../sandbox/sandbox.js';
import type { Message } from '../message/message.js';
import { JsonError } from '../message/parse-json.js';
import { compileStage, type StageSpec } from '../message/stage.js';
import { Problem } from '../problems.js';
import { Lost } from '../upstream/exchange.js';
import type { Parts, Visit } from './visit.js';

export type Step = (message: Message, visit: Visit) => Message | Promise<Message>;

/** A step that needs no more of a visit than what scripts may know. */
type SceneStep = (message: Message, visit: Pick<Visit, 'scene'>) => Message | Promise<Message>;

/** Actions, and for a response the body's whitelist. A stage with no script never enters the isolate. */
export function buildStage(spec: StageSpec, parts: Parts): SceneStep {
  if (spec.blocks.length === 0 && !spec.responses) return (message) => message;

  if (spec.blocks.some(({ alter }) => alter !== undefined)) {
    const run = parts.sandbox().stage(spec);
    return async (message, { scene }) => withStream(messageOf(await run(message, scene)), message);
  }

  const stage = compileStage(spec, { types: parts.plan.types, filters: parts.filters, maxDepth: parts.limits.nesting });
  return (message) => {
    try {
      return withStream(
        stage(message, () => {}),
        message,
      );
    } catch (error) {
      throw error instanceof JsonError ? unreadable(error.message) : error;
    }
  };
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
