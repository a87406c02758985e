// The four messages of a case: the two that are sent, and the two that are expected.

import { textAt } from '../../config/edit-tree.js';
import type { Tree } from '../../config/parse-yaml.js';
import type { Problems } from '../../config/problems.js';
import { read, readChoice, readCount } from '../../config/read-values.js';
import type { Setting } from '../../config/setting.js';
import { didYouMean } from '../../files/did-you-mean.js';
import { append, valuesOf } from '../../message/fields.js';
import { bodyKind } from '../../message/media-type.js';
import type { Fields } from '../../message/message.js';
import { isServedMethod, SERVED_METHODS } from '../../message/methods.js';
import { encodeBody } from '../../upstream/codec.js';
import { formatQuery } from '../../upstream/query-string.js';
import { headerFault } from '../send-in-memory.js';
import { splitUrl } from '../wire.js';
import { type CaseStep, type Expected, type ExpectedCall, FAILURES } from './case.js';
import { checkValue, isWildcard, membersOf, toJson } from './values.js';

/** The names that a case may use, and where its mistakes go. */
export interface Known {
  keys: string[];
  accounts: string[];
  services: string[];
  problems: Problems;
}

type Given = Partial<Record<'method' | 'path' | 'query' | 'headers' | 'body', Setting>>;

const MOST_TIMES = 10_000;

export function readRequest(setting: Setting, known: Known): Pick<CaseStep, 'request' | 'key'> {
  const given = fieldsOrLine(setting, ['key']);
  const { method, url } = readLine(setting, given);
  const query = formatQuery(readFields(given.query, known));
  const hasNoKey = given.key && toJson(given.key.tree) === 'false';
  return {
    request: {
      method,
      url: query ? `${url}${url.includes('?') ? '&' : '?'}${query}` : url,
      ...readSent(given, known),
    },
    key: hasNoKey ? false : readName(given.key, known.keys, 'key')?.written,
  };
}

export function readCall(item: Setting, known: Known): ExpectedCall[] {
  const { expect, answer, times } = item.fields(['expect', 'answer', 'times'], ['expect', 'answer']);
  if (!expect || !answer) return [];
  const given = fieldsOrLine(expect, ['service', 'account']);
  const { method, url } = readLine(expect, given);
  const { path, query } = splitUrl(url);
  const place = given.path?.tree ?? expect.tree;
  if (given.query && url.includes('?')) given.query.refuse('is given twice: the path has a query too');
  const call = {
    at: item.at,
    method,
    path,
    query: readPattern(given.query, known, true) ?? asPattern(query, place),
    service: readName(given.service, known.services, 'service')?.tree,
    account: readName(given.account, known.accounts, 'account')?.tree,
    ...readExpected(given, known),
    times: readCount(times, MOST_TIMES) ?? 1,
    answer: readAnswer(answer, known),
  };
  return [call];
}

export function readResponse(setting: Setting, known: Known): CaseStep['response'] {
  const given = fieldsOrStatus(setting, ['status']);
  return {
    status: textAt(given.status?.tree ?? setting.tree, String(readStatus(given.status))),
    ...readExpected(given, known),
  };
}

function readAnswer(setting: Setting, known: Known): ExpectedCall['answer'] {
  if (/^\D/.test(setting.written)) return readChoice(setting, FAILURES) ?? 'timeout';
  const given = fieldsOrStatus(setting, []);
  const { headers, body = Buffer.alloc(0) } = readSent(given, known);
  return { status: readStatus(given.status), headers, body };
}

/** `GET /path` is short for a map with those two. */
function fieldsOrLine<Key extends string>(setting: Setting, more: Key[]): Given & Partial<Record<Key, Setting>> {
  return setting.kind === 'text'
    ? {}
    : setting.fields(['method', 'path', 'query', 'headers', 'body', ...more], ['path']);
}

function fieldsOrStatus(setting: Setting, required: 'status'[]): Given & { status?: Setting } {
  return setting.kind === 'text' ? { status: setting } : setting.fields(['status', 'headers', 'body'], required);
}

function readLine(setting: Setting, given: Given): { method: string; url: string } {
  const [, word = 'GET', rest = ''] = /^(?:([a-z]+)\s+)?(.*)$/is.exec(setting.written.trim()) ?? [];
  const method = (given.method?.written ?? word).toUpperCase();
  const url = given.path?.written ?? rest;
  if (!isServedMethod(method))
    (given.method ?? setting).refuse(
      'has no known method',
      didYouMean(method, SERVED_METHODS) ?? `Write one of ${SERVED_METHODS.join(', ')}.`,
    );
  if (!url.startsWith('/') && (given.path || setting.kind === 'text'))
    (given.path ?? setting).refuse('needs a path that starts with "/"', 'Leave out the scheme and the host.');
  return { method, url };
}

function readStatus(setting: Setting | undefined): number {
  return (
    read(setting, 'a status from 200 to 599', (text) => (/^[2-5]\d\d$/.test(text) ? Number(text) : undefined)) ?? 200
  );
}

function readName(setting: Setting | undefined, names: string[], what: string): Setting | undefined {
  if (!setting || names.includes(setting.written)) return setting;
  const others = names.length > 0 ? `There are: ${names.join(', ')}.` : `List it under "${what}s".`;
  return setting.refuse(`names no ${what}`, didYouMean(setting.written, names) ?? others);
}

/** Text is sent as it stands. Any other value is JSON, or a form if the Content-Type says so. */
function readSent(given: Given, known: Known): { headers: Fields; body?: Buffer } {
  const headers = readFields(given.headers, known, true);
  const tree = given.body?.tree;
  if (!tree || tree.kind === 'empty') return { headers };
  checkValue(tree, false, known.problems);
  const json = toJson(tree);
  const isText = tree.kind === 'text' && json.startsWith('"');
  headers['content-type'] ??= isText ? 'text/plain' : 'application/json';
  const kind = bodyKind(valuesOf(headers['content-type'])[0] ?? '');
  return { headers, body: Buffer.from(isText ? tree.text : encodeBody(json, kind)) };
}

function readFields(setting: Setting | undefined, { problems }: Known, areHeaders = false): Fields {
  const fields: Fields = {};
  if (!setting || !isMap(setting)) return fields;
  checkValue(setting.tree, false, problems);
  for (const [name, value] of membersOf(setting.tree)) {
    for (const item of value.kind === 'list' ? value.items : [value]) {
      const text = item.kind === 'text' ? item.text : item.kind === 'empty' ? '' : toJson(item);
      const fault = areHeaders && headerFault(name, text);
      if (fault) problems.add(item.at, `"${name}" ${fault}`);
      append(fields, areHeaders ? name.toLowerCase() : name, text);
    }
  }
  return fields;
}

function readExpected({ headers, body }: Given, known: Known): Expected {
  return { headers: readPattern(headers, known, true), body: readPattern(body, known, false) };
}

function readPattern(setting: Setting | undefined, { problems }: Known, ofFields: boolean): Tree | undefined {
  if (!setting || (ofFields && !isWildcard(setting.tree) && !isMap(setting))) return undefined;
  checkValue(setting.tree, true, problems);
  return setting.tree;
}

function isMap(setting: Setting): boolean {
  if (setting.kind === 'text' || setting.kind === 'list')
    setting.refuse('must be a map', 'Write "name: value", with a space after the colon.');
  return setting.kind === 'map';
}

function asPattern(fields: Fields, place: Tree): Tree {
  const { at } = place;
  const entries = Object.entries(fields).map(([name, value]) => {
    const items = valuesOf(value).map((text) => textAt(place, text));
    return { key: textAt(place, name), value: items.length > 1 ? { at, kind: 'list' as const, items } : items[0] };
  });
  return { at, kind: 'map', entries };
}
