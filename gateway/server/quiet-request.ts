import { IncomingMessage } from 'node:http';

/** After each answer Node reads the request to its end, in five ticks. With no body and no listener, that does nothing. */
export class QuietRequest extends IncomingMessage {
  override resume(): this {
    return this.complete && this.readableLength === 0 && !this.#isHeard() ? this : super.resume();
  }

  #isHeard(): boolean {
    return this.listenerCount('end') + this.listenerCount('close') > 0;
  }
}
