// The file that a plan is made from.
import { createReadStream, existsSync } from 'node:fs';
import { findNodeAtLocation, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser';
import { decodeText, EncodingError } from '../../files/decode-text.js';
import { Failure } from './failure.js';
import { fileFailure } from './file-failure.js';

export interface ZoneSource {
  /** As messages call it. */
  name: string;
  text: string;
  isJson: boolean;
}

const MAX_MB = 64;
const LONGEST_EXCERPT = 200;

export function isJsonName(file: string): boolean {
  return /\.json$/i.test(file);
}

export async function readZoneSource(zone: string, file: string): Promise<ZoneSource> {
  const name = file === '-' ? '<stdin>' : file;
  if (file !== '-' && !existsSync(file) && existsSync(zone)) {
    throw new Failure('file-error', `There is no file ${file}. The zone comes first, and then the file.`, { file });
  }
  const text = decode(name, await readBytes(file, name));
  // What a failed "> file" leaves. Not even --force makes it mean an empty zone.
  if (text.trim() === '') {
    throw new Failure('invalid-file', `${name} is empty.`, { file: name }, [
      `"raml-bridge zone pull" writes the zone as it is. A file that is meant to empty it has the line "$ORIGIN ${zone}."`,
    ]);
  }
  const source = { name, text, isJson: isJsonName(file) || /^\s*[{[]/.test(text) };
  if (source.isJson) checkJson(source);
  return source;
}

async function readBytes(file: string, name: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of file === '-' ? process.stdin : createReadStream(file)) {
      chunks.push(chunk);
      size += chunk.length;
      if (size > MAX_MB * 2 ** 20) break;
    }
  } catch (error) {
    throw fileFailure('read', name, error);
  }
  if (size > MAX_MB * 2 ** 20) throw new Failure('invalid-file', `${name} is larger than ${MAX_MB}MB.`, { file: name });
  return Buffer.concat(chunks);
}

function decode(file: string, bytes: Buffer): string {
  try {
    return decodeText(bytes);
  } catch (error) {
    if (!(error instanceof EncodingError)) throw error;
    throw new Failure('invalid-file', `${error.message}. ${error.fix}`, { file, line: error.line });
  }
}

function checkJson(source: ZoneSource): void {
  const refuse = (detail: string, offset: number) =>
    atLine(source, lineAt(source, offset), new Failure('invalid-file', detail));
  const errors: ParseError[] = [];
  const tree = parseTree(source.text, errors, { disallowComments: true });
  if (errors[0]) {
    const what = printParseErrorCode(errors[0].error).replace(/(?<=[a-z])[A-Z]/g, ' $&');
    throw refuse(`This is not valid JSON: ${what.toLowerCase()}.`, errors[0].offset);
  }
  const items = tree?.type === 'object' ? findNodeAtLocation(tree, ['items']) : undefined;
  if (items?.type !== 'array') {
    throw refuse('This must be {"items": [...]}, as "zone pull --json" writes it.', tree?.offset ?? 0);
  }
  // Of two members with one name only the last would count, and the records of the first would be deleted.
  for (const object of [tree, ...(items.children ?? [])]) {
    const keys = object?.type === 'object' ? (object.children ?? []).map((member) => member.children?.[0]) : [];
    const seen = new Set<unknown>();
    const twice = keys.find((key) => seen.size === seen.add(key?.value).size);
    if (twice) throw refuse(`"${twice.value}" is given twice. Join the two.`, twice.offset);
  }
}

/** Puts what the API says about a line or an item at that place in the file. */
export function locate(source: ZoneSource, failure: Failure): Failure {
  const { code, message, members } = failure;
  if (typeof members.line === 'number') {
    const detail = message.replace(/^Line \d+(?:: | \((.+?)\)(?=: ))/, '$1');
    return atLine(source, members.line, new Failure(code, detail, members));
  }
  const index = source.isJson ? /\bitems[.[](\d+)/.exec(message)?.[1] : undefined;
  const tree = index === undefined ? undefined : parseTree(source.text);
  const item = tree && findNodeAtLocation(tree, ['items', Number(index)]);
  if (!item) return failure;
  // An item's first line is often a lone brace.
  const whole = source.text.slice(item.offset, item.offset + item.length).replace(/\n\s*/g, ' ');
  return atLine(source, lineAt(source, item.offset), failure, whole);
}

function lineAt({ text }: ZoneSource, offset: number): number {
  return text.slice(0, offset).split('\n').length;
}

function atLine({ name, text }: ZoneSource, line: number, failure: Failure, shown?: string): Failure {
  const whole = shown ?? text.split('\n')[line - 1] ?? '';
  const excerpt = whole.length > LONGEST_EXCERPT ? `${whole.slice(0, LONGEST_EXCERPT)}…` : whole;
  return failure.with({ file: name, line, excerpt }, `  ${line} | ${excerpt.replaceAll('\t', ' ')}`);
}
