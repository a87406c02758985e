import type { Message } from '../../gateway/message/message.js';
import { JsonError } from '../../gateway/message/parse-json.js';
import { type Ending, headOf, type Output } from '../protocol.js';

/** One run of scripts on one message. The first way in which it ends is the one that counts. */
export class Run {
  output?: Output;
  /** Modules are evaluated anew for each run, so their variables carry nothing over. */
  modules?: Map<number, unknown>;

  end(ending: Ending, body = ''): Output {
    this.output ??= [JSON.stringify(ending), body];
    return this.output;
  }

  finish(message: Message): Output {
    return this.end({ kind: 'done', head: headOf(message) }, message.body);
  }

  crash(error: unknown): Output {
    if (error instanceof JsonError) return this.end({ kind: 'unreadable', reason: error.message });
    if (!(error instanceof Error)) return this.end({ kind: 'crashed', reason: 'It threw something that is no Error' });
    return this.end({ kind: 'crashed', reason: `${error.name}: ${error.message}`, stack: String(error.stack) });
  }
}
