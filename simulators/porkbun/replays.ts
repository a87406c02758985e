import { Refusal, TooFast } from './errors.js';

const KEPT_MS = 86_400_000;

/** The first answer to each `Idempotency-Key`, a refusal too. Being throttled does not use a key up. */
export class Replays {
  readonly #first = new Map<string, { request: string; at: number; answer: object }>();

  answer(key: string, request: string, work: () => object): object {
    let first = this.#first.get(key);
    if (!first || first.at <= Date.now() - KEPT_MS) {
      first = { request, at: Date.now(), answer: outcomeOf(work) };
      this.#first.set(key, first);
    }
    if (first.request !== request) {
      throw new Refusal('IDEMPOTENCY_KEY_MISMATCH', 'This key was used for a different request.', 409);
    }
    if (first.answer instanceof Refusal) throw first.answer;
    return first.answer;
  }
}

function outcomeOf(work: () => object): object {
  try {
    return structuredClone(work());
  } catch (error) {
    if (error instanceof Refusal && !(error instanceof TooFast)) return error;
    throw error;
  }
}
