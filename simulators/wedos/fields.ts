import { refuse } from './codes.js';
import { isHostName } from './names.js';

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** One object of a request. Fields that no command asks for are ignored. */
export class Fields {
  readonly #values: Record<string, unknown>;

  constructor(values: unknown) {
    this.#values = isObject(values) ? values : {};
  }

  raw(key: string): unknown {
    return this.#values[key] ?? undefined;
  }

  /** A number counts as its digits. */
  optional(key: string): string | undefined {
    const value = this.raw(key);
    if (value === undefined) return undefined;
    return typeof value === 'string' || typeof value === 'number' ? String(value) : refuse(2101, key);
  }

  /** Must be there, but may be empty. */
  present(key: string): string {
    return this.optional(key) ?? refuse(2100, key);
  }

  required(key: string, code = 2100): string {
    return this.optional(key) || refuse(code, key);
  }

  domainName(key = 'name', code = 2202): string {
    const name = this.required(key);
    return isHostName(name) ? name.toLowerCase() : refuse(code, key);
  }

  nested(key: string): Fields {
    return new Fields(this.raw(key));
  }
}
