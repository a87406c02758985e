import type { ScriptId } from '../gateway/plan/script.js';
import type { Semaphore } from '../gateway/state/semaphore.js';
import type { Isolate } from './isolate.js';
import type { Gate } from './probation.js';
import type { Effect, Input, Output, Settlement, Turn } from './protocol.js';

/** The host's side of a flow. */
export interface FlowHost {
  /** A rejection ends the flow, and the script cannot catch it. */
  perform(effect: Effect): Promise<[Settlement, body: string]>;
  callsLeft(): number;
  gate: Gate;
}

export interface FlowJob {
  script: ScriptId;
  input: Input;
  host: FlowHost;
  /** Shared by all runs of the script. A turn holds one while it computes. */
  threads: Semaphore;
}

/**
 * Drives one flow to its end in an isolate that it has to itself, one turn for each settled effect.
 * Rejects if a turn runs out of time or memory. A flow has side effects, so it is never run again.
 */
export async function driveFlow(
  isolate: Isolate,
  { script, input, host, threads }: FlowJob,
  timeoutFor: (bytes: number) => number,
): Promise<Output> {
  const settled: Promise<[Settlement, string]>[] = [];
  let outstanding = 0;
  let wake = (): void => {};
  let bytes = input[1].length;

  isolate.needScript(script);
  await threads.run(() => isolate.call('startFlow', [script, input, host.callsLeft()], timeoutFor(bytes)));
  for (;;) {
    const { effects, output }: Turn = JSON.parse(isolate.callSync('collectFlow', []));
    for (const effect of effects) {
      const performed = host.perform(effect);
      const arrive = (): void => {
        settled.push(performed);
        wake();
      };
      performed.then(arrive, arrive);
      outstanding++;
    }
    if (output) {
      isolate.callSync('endFlow', []);
      return output;
    }
    if (outstanding === 0) throw new Error('The flow awaits something that can never happen');
    if (settled.length === 0) await new Promise<void>((resolve) => (wake = resolve));
    const [settlement, body] = await (settled.shift() as (typeof settled)[number]);
    outstanding--;
    bytes += body.length;
    await threads.run(() =>
      isolate.call('settleFlow', [JSON.stringify(settlement), body, host.callsLeft()], timeoutFor(bytes)),
    );
  }
}
