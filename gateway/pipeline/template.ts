import { escapeRegExp } from '../message/escape-regexp.js';
import { encodeSegment, hasDotSegment } from '../message/segment.js';
import { own } from '../message/tree.js';
import { Problem } from '../problems.js';

/** A path with `{name}` parameters. */
export class Template {
  readonly names: string[];
  /** The text around the parameters: one more than there are names. */
  readonly literals: string[];
  readonly #encoded: string[];
  #pattern?: RegExp;

  constructor(text: string) {
    const parts = text.split(/\{([^{}]+)\}/);
    this.literals = parts.filter((_, index) => index % 2 === 0);
    this.names = parts.filter((_, index) => index % 2 === 1);
    this.#encoded = this.literals.map((literal) => literal.replace(/[^!-~]+/g, encodeSegment));
  }

  /**
   * The encoded path. No value can change which resource it names: a slash is encoded, and an empty value
   * or a dot segment is refused. `spell` may give a value's encoded form.
   */
  fill(params: Record<string, string>, spell?: (name: string, value: string) => string | undefined): string {
    let path = this.#encoded[0] ?? '';
    for (const [index, name] of this.names.entries()) {
      const value = own(params, name);
      if (!value) throw new Problem('invalid-parameter', `The URI parameter "${name}" is empty.`);
      if (hasDotSegment(value)) throw dotSegment();
      path += (spell?.(name, value) ?? encodeSegment(value)) + this.#encoded[index + 1];
    }
    return path;
  }

  /** The parameters of an encoded path, still encoded. */
  match(path: string): Record<string, string> | undefined {
    this.#pattern ??= new RegExp(`^${this.#encoded.map(escapeRegExp).join('([^/]+)')}$`);
    const found = this.#pattern.exec(path);
    return found ? Object.fromEntries(this.names.map((name, index) => [name, found[index + 1] ?? ''])) : undefined;
  }
}

export function dotSegment(): Problem {
  return new Problem('dot-segment', 'A path may not hold a "." or ".." segment, encoded or not.');
}

export function decodeSegment(raw: string): string | undefined {
  try {
    return raw.includes('%') ? decodeURIComponent(raw) : raw;
  } catch {
    return undefined;
  }
}
