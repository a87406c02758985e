// `JSON.parse` looks up every key, and builds each object one member at a time. Where the shape is known, one pattern
// checks a whole object and one literal builds it. It makes code from a service's keys, so it stays in the isolate.

import { isFragile } from '../../gateway/message/parse-json.js';
import { UNESCAPED } from '../../gateway/message/unescaped.js';
import { type Shape, shapeOf } from './json-shape.js';

/** Gives what `parseJson` gives, or else undefined: for another shape, a fragile number, or what is not JSON. */
export type ShapeReader = (text: string) => unknown;

/** A reader for texts like this one, whose value is given, if there can be one. */
export function readerLike(text: string, value: unknown): ShapeReader | undefined {
  const shape = shapeOf(value);
  if (!shape) return undefined;
  for (const spaced of [false, true]) {
    const reader = compileReader(shape, spaced);
    if (reader(text) !== undefined) return reader;
  }
  return undefined;
}

/** With `spaced` it also takes white space between tokens, which costs a little. */
function compileReader(shape: Shape, spaced: boolean): ShapeReader {
  const read = compileValue(shape, spaced ? SPACE : '');
  const end = new RegExp(`${SPACE}$`, 'y');
  return (text) => {
    const cursor = new Cursor(text);
    try {
      const value = read(cursor);
      cursor.match(end);
      return value;
    } catch (error) {
      if (error === MISMATCH || error instanceof SyntaxError) return undefined;
      throw error;
    }
  };
}

type Read = (cursor: Cursor) => unknown;

const SPACE = '[ \\t\\n\\r]*';
/** What stands between a string's quotes. Its escapes are left for `JSON.parse` to judge. */
const TEXT = `${UNESCAPED}(?:\\\\.${UNESCAPED})*`;
/** Two groups: a string's text, or any other scalar. */
const SCALAR = `(?:"(${TEXT})"|(true|false|null|-?\\d[\\d.eE+-]*))`;

/** The code matches one pattern up to each array's opening bracket, and one after the last. An array of strings is no break. */
function compileValue(shape: Shape, space: string): Read {
  const parts: (RegExp | Read | undefined)[] = [];
  const statements: string[] = [];
  let pattern = space;
  let groups = 0;

  const step = (method: 'match' | 'list', part: RegExp | Read | undefined): string => {
    const index = parts.push(part) - 1;
    statements.push(`const v${index} = cursor.${method}(parts[${index}]);`);
    return `v${index}`;
  };
  const endPattern = (): void => {
    step('match', new RegExp(pattern, 'y'));
    [pattern, groups] = [space, 0];
  };
  const token = (source: string): void => {
    pattern += source + space;
  };
  const group = (): string => `v${parts.length}[${++groups}]`;
  const expressionOf = (shape: Shape): string => {
    if (shape.kind === 'scalar') {
      token(SCALAR);
      return `cursor.scalar(${group()}, ${group()})`;
    }
    if (shape.kind === 'array' && shape.items?.kind === 'scalar' && shape.items.onlyText) {
      token(`\\[${space}((?:"${TEXT}"(?:${space},${space}"${TEXT}")*${space})?)\\]`);
      return `cursor.strings(${group()})`;
    }
    if (shape.kind === 'array') {
      token('\\[');
      endPattern();
      return step('list', shape.items && compileValue(shape.items, space));
    }
    token('\\{');
    const members = shape.members.map(([key, member], index) => {
      if (index > 0) token(',');
      token(`"${key.replaceAll('.', '\\.')}"${space}:`);
      return `${JSON.stringify(key)}: ${expressionOf(member)}`;
    });
    token('\\}');
    return `{ ${members.join(', ')} }`;
  };

  const expression = expressionOf(shape);
  endPattern();
  return new Function('parts', `return (cursor) => { ${statements.join(' ')} return ${expression}; };`)(parts);
}

const MISMATCH = new Error('another shape');
const COMMA = 0x2c;
const CLOSING_BRACKET = 0x5d;

class Cursor {
  readonly #text: string;
  readonly #hasEscapes: boolean;
  #at = 0;

  constructor(text: string) {
    this.#text = text;
    this.#hasEscapes = text.includes('\\');
  }

  match(pattern: RegExp): RegExpExecArray {
    pattern.lastIndex = this.#at;
    const found = pattern.exec(this.#text);
    if (!found) throw MISMATCH;
    this.#at = pattern.lastIndex;
    return found;
  }

  /** From just inside an array to just past it. */
  list(readItem: Read | undefined): unknown[] {
    const items: unknown[] = [];
    if (readItem && this.#text.charCodeAt(this.#at) !== CLOSING_BRACKET) {
      do items.push(readItem(this));
      while (this.#skip(COMMA));
    }
    if (!this.#skip(CLOSING_BRACKET)) throw MISMATCH;
    return items;
  }

  scalar(quoted: string | undefined, bare: string): unknown {
    if (quoted !== undefined) return this.#hasEscapes && quoted.includes('\\') ? JSON.parse(`"${quoted}"`) : quoted;
    const first = bare[0];
    if (first === 't' || first === 'f') return first === 't';
    return first === 'n' ? null : numberOf(bare);
  }

  strings(list: string): string[] {
    if (this.#hasEscapes && list.includes('\\')) return JSON.parse(`[${list}]`);
    const items: string[] = [];
    for (let start = list.indexOf('"'); start >= 0; ) {
      const end = list.indexOf('"', start + 1);
      items.push(list.slice(start + 1, end));
      start = list.indexOf('"', end + 1);
    }
    return items;
  }

  #skip(code: number): boolean {
    if (this.#text.charCodeAt(this.#at) !== code) return false;
    this.#at++;
    return true;
  }
}

const ZERO = 0x30;

/** `Number` is a call into V8's runtime, which a short integer can do without. */
function numberOf(spelling: string): number {
  if (spelling.length < 10 && spelling.charCodeAt(0) !== ZERO) {
    let value = 0;
    for (let at = 0; at < spelling.length && value >= 0; at++) {
      const digit = spelling.charCodeAt(at) - ZERO;
      value = digit >= 0 && digit <= 9 ? 10 * value + digit : -1;
    }
    if (value >= 0) return value;
  }
  // Whatever JavaScript writes a number as is also JSON.
  if (isFragile(spelling)) throw MISMATCH;
  return Number(spelling);
}
