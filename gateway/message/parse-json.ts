import { ExactNumber, rememberSpelling } from './exact-number.js';
import { type Branch, put } from './tree.js';

/** Its message says what is wrong with the text, and never quotes it. */
export class JsonError extends Error {
  readonly tooDeep: boolean;

  constructor(message: string, tooDeep: boolean) {
    super(message);
    this.tooDeep = tooDeep;
  }
}

/** `JSON.parse` with a limit on nesting, whose numbers keep their digits through `writeJson`. */
export function parseJson(text: string, maxDepth: number = Number.POSITIVE_INFINITY): unknown {
  const fragile = mayBeFragile(text) || opensMoreThan(text, maxDepth) ? scan(text, maxDepth) : [];
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    throw new JsonError('not valid JSON', false);
  }
  if (fragile.length === 0) return value;
  if (typeof value === 'number') return new ExactNumber(text.trim());
  restore(value as Branch, JSON.parse(quote(text, fragile)));
  return value;
}

/** A number with a fraction, an exponent, sixteen digits or a signed zero, or else text that looks like one. */
function mayBeFragile(text: string): boolean {
  if (/^\s*[-\d]/.test(text) || /-0[\s,\]}]/.test(text)) return true;
  // V8 skips through text in search of these two, and goes letter by letter for the third.
  return (/\d[.eE][\d+-]/.test(text) || SIXTEEN_DIGITS.test(text)) && /[\s:,[]-?\d(?:\d*[.eE]|\d{15})/.test(text);
}

/** Spelt out, because V8 does not skip for `\d{16}`. */
const SIXTEEN_DIGITS = new RegExp('\\d'.repeat(16));

/** With no more opening brackets than the limit, nothing can be nested past it. */
function opensMoreThan(text: string, most: number): boolean {
  if (text.length <= most) return false;
  let count = 0;
  for (const bracket of ['{', '[']) {
    for (let at = text.indexOf(bracket); at >= 0; at = text.indexOf(bracket, at + 1)) if (++count > most) return true;
  }
  return false;
}

const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const MINUS = 0x2d;

/** Checks the nesting before anything is built, and finds the numbers that a double would spell otherwise. */
function scan(text: string, maxDepth: number): [start: number, end: number][] {
  const fragile: [number, number][] = [];
  let depth = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) {
      at = endOfString(text, at);
    } else if (code === 0x5b || code === 0x7b) {
      if (++depth > maxDepth) throw new JsonError(`nested deeper than ${maxDepth} levels`, true);
    } else if (code === 0x5d || code === 0x7d) {
      depth--;
    } else if (code === MINUS || isDigit(code)) {
      const start = at;
      let plain = code !== MINUS;
      for (let next = text.charCodeAt(at + 1); isInNumber(next); next = text.charCodeAt(++at + 1)) {
        plain &&= isDigit(next);
      }
      if ((!plain || at - start >= 15) && isFragile(text.slice(start, at + 1))) fragile.push([start, at + 1]);
    }
  }
  return fragile;
}

function endOfString(text: string, start: number): number {
  for (let end = text.indexOf('"', start + 1); end >= 0; end = text.indexOf('"', end + 1)) {
    let before = end - 1;
    while (text.charCodeAt(before) === BACKSLASH) before--;
    if ((end - before) % 2 === 1) return end;
  }
  return text.length;
}

function isDigit(code: number): boolean {
  return code >= 0x30 && code <= 0x39;
}

function isInNumber(code: number): boolean {
  return isDigit(code) || code === 0x2e || code === 0x65 || code === 0x45 || code === 0x2b || code === MINUS;
}

/** Whether a double would spell this number otherwise, or could not hold it. */
export function isFragile(spelling: string): boolean {
  return String(Number(spelling)) !== spelling || isLongInteger(spelling);
}

function isLongInteger(spelling: string): boolean {
  return spelling.length > 15 && /^-?\d+$/.test(spelling) && !Number.isSafeInteger(Number(spelling));
}

function quote(text: string, spans: [number, number][]): string {
  const parts: string[] = [];
  let from = 0;
  for (const [start, end] of spans) {
    parts.push(text.slice(from, start), text.slice(start, end));
    from = end;
  }
  parts.push(text.slice(from));
  return parts.join('"');
}

/** `quoted` is the same document with its fragile numbers as strings, so no marker can be forged. */
function restore(holder: Branch, quoted: Branch): void {
  for (const key of Object.keys(holder)) {
    const value = holder[key];
    const spelling = quoted[key];
    if (typeof value === 'object' && value !== null) {
      restore(value as Branch, spelling as Branch);
    } else if (typeof value === 'number' && typeof spelling === 'string') {
      if (isLongInteger(spelling)) put(holder, key, new ExactNumber(spelling));
      else rememberSpelling(holder, key, spelling);
    }
  }
}
