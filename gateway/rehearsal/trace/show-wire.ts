import { isUtf8 } from 'node:buffer';
import { bodyKind } from '../../message/media-type.js';
import type { Fields } from '../../message/message.js';
import { parseJson } from '../../message/parse-json.js';
import type { Format } from '../../plan/service.js';
import { decodeAs } from '../../upstream/wire-format.js';
import { readContent } from '../wire.js';
import type { Shown } from './step.js';

const MAX_DEPTH = 100;

/** A body with fields is shown as its fields wherever it can be, since those can be hidden by their names. */
export function showBytes(bytes: Buffer, headers: Fields, declared?: Format): Pick<Shown, 'body' | 'unread'> {
  if (bytes.length === 0) return {};
  const value = readContent(bytes, headers)?.value;
  const isOpaque = bodyKind(String(headers['content-type'])) === 'multipart' || headers['content-encoding'];
  if (isOpaque || (typeof value === 'string' && value.includes('\ufffd') && !isUtf8(bytes)))
    return { unread: `${bytes.length} bytes` };
  if (typeof value !== 'string') return { body: value };
  const guessed = /^\s*</.test(value) ? 'xml' : /^\s*[[{]/.test(value) ? 'json' : 'text';
  return { body: parseJson(decodeAs(declared ?? guessed, value, MAX_DEPTH) ?? JSON.stringify(value)) };
}
