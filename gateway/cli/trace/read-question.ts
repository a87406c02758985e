import { readFileSync } from 'node:fs';
import { decodeText, EncodingError } from '../../files/decode-text.js';
import { append } from '../../message/fields.js';
import { bodyKind } from '../../message/media-type.js';
import type { Fields } from '../../message/message.js';
import { isServedMethod, SERVED_METHODS } from '../../message/methods.js';
import { headerFault, type Question } from '../../rehearsal/send-in-memory.js';
import { StartError } from '../../start-error.js';

/** The request that a command line gives, in curl's way. */
export function readQuestion(words: string[], { header = [], data }: { header?: string[]; data?: string }): Question {
  const [, word, url = ''] = /^(?:([a-z]+)\s+)?(.*)$/is.exec(words.join(' ')) ?? [];
  const method = word?.toUpperCase() ?? (data === undefined ? 'GET' : 'POST');
  if (!url.startsWith('/') || words.length > 2)
    throw new StartError('Give a method and a path with no host, such as: raml-bridge trace GET "/v1/products?a=1"');
  if (!isServedMethod(method)) throw new StartError(`The method must be one of ${SERVED_METHODS.join(', ')}.`);

  const headers: Fields = {};
  for (const line of header) {
    const [, name, value = ''] = /^([^:]+):(.*)$/s.exec(line) ?? [];
    if (name === undefined) throw new StartError('Write a header as "Name: value".');
    const fault = headerFault(name, value);
    if (fault) throw new StartError(`"${name}" ${fault}.`);
    append(headers, name.toLowerCase(), value.trim());
  }
  if (data === undefined) return { method, url, headers };
  headers['content-type'] ??= 'application/json';
  return { method, url, headers, body: data.startsWith('@') ? readBody(data.slice(1), headers) : Buffer.from(data) };
}

function readBody(file: string, headers: Fields): Buffer {
  const bytes = readBytes(file);
  if (bodyKind(String(headers['content-type'])) !== 'json' || headers['content-encoding']) return bytes;
  try {
    return Buffer.from(decodeText(bytes));
  } catch (error) {
    throw error instanceof EncodingError ? new StartError(`${file}: ${error.message}. ${error.fix}`) : error;
  }
}

function readBytes(file: string): Buffer {
  try {
    return readFileSync(file === '-' ? 0 : file);
  } catch (error) {
    // Node names the file only if it could not be opened, and a folder can be.
    throw Object.assign(error as Error, { path: file });
  }
}
