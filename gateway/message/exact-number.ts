const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/;

/** An integer that a double cannot hold, such as a 64-bit id. It keeps its digits wherever a script moves it. */
export class ExactNumber {
  readonly #digits: string;

  constructor(digits: string) {
    if (typeof digits !== 'string' || !JSON_NUMBER.test(digits)) throw new TypeError('Not a number');
    this.#digits = digits;
  }

  static digitsOf(value: object): string | undefined {
    return #digits in value ? value.#digits : undefined;
  }

  toString(): string {
    return this.#digits;
  }

  toJSON(): string {
    return this.#digits;
  }

  /** Only arithmetic rounds: `'id-' + id` and `id == other` work on the digits. */
  [Symbol.toPrimitive](hint: string): string | number {
    return hint === 'number' ? Number(this.#digits) : this.#digits;
  }
}

/**
 * A number such as `12.50` has to be a plain number to scripts and still come out as it went in. Its
 * holder remembers the spelling under a symbol, which JSON and `Object.keys` do not see.
 */
const SPELLINGS = Symbol('spellings');
type Holder = { [SPELLINGS]?: Map<string, string> };

/** No spelling forgets that of the value which stood there before. */
export function rememberSpelling(holder: object, key: string, spelling: string | undefined): void {
  const spelt: Holder = holder;
  if (spelling === undefined) {
    spelt[SPELLINGS]?.delete(key);
    return;
  }
  spelt[SPELLINGS] ??= new Map();
  spelt[SPELLINGS].set(key, spelling);
}

/** The remembered spelling, as long as the number there is still the same. */
export function spellingOf(holder: object, key: string | number, value: unknown): string | undefined {
  const spelling = (holder as Holder)[SPELLINGS]?.get(String(key));
  if (typeof spelling !== 'string' || !Object.is(Number(spelling), value)) return undefined;
  return JSON_NUMBER.test(spelling) ? spelling : undefined;
}
