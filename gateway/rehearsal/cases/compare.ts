import type { Tree } from '../../config/parse-yaml.js';
import type { Position } from '../../config/problems.js';
import { ExactNumber } from '../../message/exact-number.js';
import { valuesOf } from '../../message/fields.js';
import type { Fields } from '../../message/message.js';
import { parseJson } from '../../message/parse-json.js';
import { isBranch, own } from '../../message/tree.js';
import { writeJson } from '../../message/write-json.js';
import { readXml } from '../../upstream/xml.js';
import type { Content } from '../wire.js';
import { isWildcard, membersOf, toJson } from './values.js';

/** Both values are JSON text. One is absent where there is nothing on that side. */
export interface Difference {
  path: string;
  at: Position;
  expected?: string;
  actual?: string;
}

const MAX_XML_DEPTH = 100;

/** With `textual`, as in a query or a form, `5` is the same as `"5"`, and a list of one the same as its item. */
export function compare(pattern: Tree, actual: unknown, path: string, textual = false): Difference[] {
  const differs = [{ path, at: pattern.at, expected: shown(pattern), actual: writeJson(actual) }];
  if (isWildcard(pattern)) return actual === undefined ? differs : [];
  if (textual && pattern.kind === 'empty')
    return actual === undefined ? [] : [{ path, at: pattern.at, actual: writeJson(actual) }];
  if (pattern.kind === 'empty' || pattern.kind === 'text') return isSame(pattern, actual, textual) ? [] : differs;

  const value = textual && pattern.kind === 'list' && actual !== undefined ? [actual].flat() : actual;
  if (!isBranch(value) || Array.isArray(value) !== (pattern.kind === 'list')) return differs;
  const members = pattern.kind === 'list' ? new Map(Object.entries(pattern.items)) : membersOf(pattern);
  const isOpen = pattern.kind === 'map' && pattern.entries.some(({ key }) => isWildcard(key));
  const others = isOpen ? [] : Object.keys(value).filter((name) => !members.has(name));
  return [
    ...[...members].flatMap(([name, member]) => compare(member, own(value, name), `${path}.${name}`, textual)),
    ...others.map((name) => ({ path: `${path}.${name}`, at: pattern.at, actual: writeJson(value[name]) })),
  ];
}

/** Only those that the pattern names. */
export function compareHeaders(pattern: Tree | undefined, headers: Fields): Difference[] {
  return [...(pattern ? membersOf(pattern) : [])].flatMap(([name, value]) =>
    compare(value, own(headers, name.toLowerCase()), `headers.${name.toLowerCase()}`, true),
  );
}

/** No value means no body. XML may be written as its text, or as the tree that a script would see. */
export function compareBody(pattern: Tree | undefined, body: Content | undefined, headers: Fields): Difference[] {
  if (!pattern || (pattern.kind === 'empty' && !body)) return [];
  const isXml = /[/+]xml\b/i.test(valuesOf(headers['content-type'])[0] ?? '');
  if (isXml && pattern.kind === 'map' && typeof body?.value === 'string') {
    try {
      return compare(pattern, readXml(body.value, MAX_XML_DEPTH), 'body', true);
    } catch {
      // It is shown as the text that it is.
    }
  }
  return compare(pattern, body?.value, 'body', body?.textual);
}

function isSame(pattern: Tree, actual: unknown, textual: boolean): boolean {
  if (textual) return pattern.kind === 'text' && pattern.text === actual;
  const [expected] = parseJson(`[${toJson(pattern)}]`) as unknown[];
  if (expected instanceof ExactNumber) return actual instanceof ExactNumber && String(expected) === String(actual);
  return expected === (actual instanceof ExactNumber && String(actual).length < 16 ? Number(actual) : actual);
}

function shown(pattern: Tree): string {
  return isWildcard(pattern) ? '...' : toJson(pattern);
}
