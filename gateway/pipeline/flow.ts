import { setTimeout as sleep } from 'node:timers/promises';
import { type Effect, headOf, type Settlement } from '../../sandbox/protocol.js';
import type { Message } from '../message/message.js';
import type { ScriptId } from '../plan/script.js';
import { Problem } from '../problems.js';
import { Semaphore } from '../state/semaphore.js';
import { messageOf, scriptFailed } from './outcome.js';
import type { Parts } from './parts.js';
import type { Visit } from './visit.js';

/** Makes one of the calls that a flow may make. Rejects with a `Problem` unless it succeeds. */
export type Calls = (name: string, input: Message, visit: Visit) => Promise<Message>;

/** However many calls a flow starts at once, a service sees no more than this many. */
const CALLS_AT_ONCE = 8;

/** These are not the flow's to handle. */
const FATAL = ['script-failed', 'internal-error', 'caller-gone'];

/** `(x-proxy-flow)`: runs the script, makes its calls, and gives its reply. */
export function buildFlow(
  script: ScriptId,
  parts: Parts,
): (request: Message, visit: Visit, calls: Calls) => Promise<Message> {
  const sandbox = parts.sandbox();
  const { limits, flowTurns } = parts;
  const { file, line } = parts.plan.scripts[script] ?? {};

  return async (request, visit, calls) => {
    const turns = new Semaphore(CALLS_AT_ONCE);
    const failures = new Map<number, Problem>();
    const started: Promise<unknown>[] = [];
    let fatal: Problem | undefined;
    let failed = false;
    const busy = (): Problem => (fatal = new Problem('busy', 'Too many requests are running. Nothing was changed.'));

    const perform = async (effect: Effect): Promise<[Settlement, string]> => {
      const { id } = effect;
      try {
        if (effect.kind === 'wait') {
          spendCall(visit, parts);
          await sleep(Math.min(effect.ms, limits.serviceTimeMs), undefined, { ref: false });
          return [{ id }, ''];
        }
        const calling = turns.run(() => {
          // What is still queued when the flow fails is not sent.
          if (failed) throw new Problem('caller-gone', 'The flow is over.');
          return calls(
            effect.name,
            { ...effect.head, body: effect.body },
            effect.fresh === undefined
              ? visit
              : { ...visit, fresh: visit.fresh || effect.fresh, allowsOld: !effect.fresh },
          );
        });
        started.push(calling.catch(() => {}));
        const answer = await calling;
        return [{ id, head: headOf(answer) }, answer.body ?? ''];
      } catch (error) {
        const problem = Problem.from(error);
        if (FATAL.includes(problem.code)) {
          fatal ??= problem;
          throw problem;
        }
        failures.set(id, problem);
        const { status, code, detail, extra } = problem;
        return [{ id, failure: { status, code, detail, extra } }, ''];
      }
    };

    const outcome = await sandbox.flow(script, request, visit.scene, {
      perform,
      callsLeft: () => limits.callsPerFlow - visit.errand.calls,
      // A flow that another flow waits for does not queue: all the places could be taken by those waiting.
      gate: (job) => (visit.depth > 0 ? job() : flowTurns.run(job, { ms: limits.serviceTimeMs, error: busy })),
    });
    failed = outcome.kind !== 'done';
    const cause = fatal;
    // A lock is not given up, nor an answer sent, while a call of this flow is still out.
    await Promise.all(started);
    if (cause?.code === 'script-failed') throw scriptFailed(`${file}:${line}: ${cause.reason}`);
    if (cause) throw cause;
    if (outcome.kind === 'call-failed') throw failures.get(outcome.call);
    // A flow that puts a rate limit into its own words cannot pass on the wait.
    const limited = [...failures.values()].findLast(({ status }) => status === 429);
    return messageOf(
      outcome,
      outcome.kind === 'failed' && outcome.failure.status === 429 ? limited?.headers : undefined,
    );
  };
}

/** Counts a call, a page or a wait against the limit, and stops a flow that nobody waits for while it safely can. */
export function spendCall({ errand }: Visit, { limits }: Parts): void {
  if (errand.hangup.happened && !errand.committed) throw new Problem('caller-gone', 'The caller hung up.');
  if (++errand.calls > limits.callsPerFlow) throw scriptFailed(`more than ${limits.callsPerFlow} calls`);
}
