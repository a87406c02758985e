import type { OpenMessage } from '../../gateway/message/message.js';
import { closeHead, openMessage } from '../../gateway/message/stage.js';
import { writeJson } from '../../gateway/message/write-json.js';
import type { ScriptId } from '../../gateway/plan/script.js';
import type { Effect, Head, Input, Settlement, Turn } from '../protocol.js';
import { Dollar } from './dollar.js';
import { Run } from './run.js';
import type { Scripts } from './scripts.js';

const CALL_INPUT = ['params', 'query', 'headers', 'body', 'fresh'];

/** A flow in progress. It has no way to the host: it queues effects, and the host collects and settles them. */
export class Flow {
  readonly #run = new Run();
  readonly #waiting = new Map<number, { resolve(value: unknown): void; reject(error: unknown): void }>();
  readonly #callErrors = new Map<unknown, number>();
  #effects: Effect[] = [];
  #count = 0;
  #callsLeft: number;

  constructor(callsLeft: number) {
    this.#callsLeft = callsLeft;
  }

  async start(script: ScriptId, input: Input, scripts: Scripts): Promise<void> {
    const run = this.#run;
    try {
      const head: Head = JSON.parse(input[0]);
      const $ = Object.assign(
        new Dollar(openMessage({ ...head, body: input[1] || undefined }), JSON.parse(input[2]), input[3], run),
        {
          call: (name: string, parts: Partial<OpenMessage> = {}) => this.#call(name, parts),
          wait: (ms: number) => this.#queue({ id: this.#count++, kind: 'wait', ms: Math.max(0, Number(ms) || 0) }),
          callsLeft: () => this.#callsLeft,
          reply: (status: number, body?: unknown, headers?: unknown): void => {
            if (!status) throw new TypeError('$.reply takes a status, a body and headers');
            run.finish({ ...closeHead({ status, headers, params: {}, query: {}, body }), body: writeJson(body) });
          },
        },
      );
      await scripts.call(script, $, run);
      run.end({ kind: 'crashed', reason: 'The flow ended without $.reply' });
    } catch (error) {
      const call = this.#callErrors.get(error);
      if (call === undefined) run.crash(error);
      else run.end({ kind: 'call-failed', call });
    }
  }

  settle({ id, head, failure }: Settlement, body: string, callsLeft: number): void {
    this.#callsLeft = callsLeft;
    const waiter = this.#waiting.get(id);
    this.#waiting.delete(id);
    if (failure) {
      const { status, code, detail, extra } = failure;
      const error = Object.assign(new Error(detail), extra, { status, code, detail });
      this.#callErrors.set(error, id);
      waiter?.reject(error);
    } else if (head) {
      const { status, headers, body: parsed } = openMessage({ ...head, body: body || undefined });
      waiter?.resolve({ status, headers, body: parsed });
    } else {
      waiter?.resolve(undefined);
    }
  }

  collect(): Turn {
    const effects = this.#effects;
    this.#effects = [];
    return { effects, output: this.#run.output };
  }

  #call(name: string, parts: Partial<OpenMessage> & { fresh?: unknown }): Promise<unknown> {
    const unknown = Object.keys(parts).find((key) => !CALL_INPUT.includes(key));
    if (unknown) throw new TypeError(`$.call takes { ${CALL_INPUT.join(', ')} }, not "${unknown}"`);
    const { params, query, headers, body } = parts;
    const head = closeHead({ status: 0, params, query, headers, body });
    return this.#queue({
      id: this.#count++,
      kind: 'call',
      name: String(name),
      head,
      body: writeJson(body),
      fresh: parts.fresh === undefined || parts.fresh === null ? undefined : Boolean(parts.fresh),
    });
  }

  #queue(effect: Effect): Promise<unknown> {
    const settled = new Promise((resolve, reject) => this.#waiting.set(effect.id, { resolve, reject }));
    // A call may fail while the flow still awaits an earlier one; that is no unhandled rejection.
    settled.catch(() => {});
    // After a reply or a failure nothing more is sent, so a forgotten `return` cannot buy anything.
    if (!this.#run.output) this.#effects.push(effect);
    return settled;
  }
}
