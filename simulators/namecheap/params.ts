import type { FastifyRequest } from 'fastify';
import { bodyOf, isForm, queryOf } from '../frame/request.js';
import { badParameter, Failure, type NUMBERS } from './errors.js';

/** The query and a form body as one. Names match in any case, and an empty value counts as left out. */
export class Params {
  readonly #values = new Map<string, string>();

  constructor(request: FastifyRequest) {
    for (const text of [queryOf(request), isForm(request) ? bodyOf(request) : '']) {
      for (const [name, value] of new URLSearchParams(text)) if (value) this.#values.set(name.toLowerCase(), value);
    }
  }

  optional(name: string): string | undefined {
    return this.#values.get(name.toLowerCase());
  }

  required(name: string, kind: keyof typeof NUMBERS = 'missingParameter'): string {
    const value = this.optional(name);
    if (value === undefined) throw new Failure(kind, `Parameter ${name} is missing`);
    return value;
  }

  integer(name: string, min: number, max: number): number | undefined {
    const text = this.optional(name);
    if (text === undefined) return undefined;
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw badParameter(name, `it must be from ${min} to ${max}`);
  }

  choice<T extends string>(name: string, choices: readonly T[]): T | undefined {
    const text = this.optional(name)?.toLowerCase();
    const chosen = choices.find((choice) => choice.toLowerCase() === text);
    if (text !== undefined && !chosen) throw badParameter(name, `it must be one of ${choices.join(', ')}`);
    return chosen;
  }
}
