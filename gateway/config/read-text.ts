import { closeSync, existsSync, openSync, readSync, statSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { decodeText, EncodingError } from '../files/decode-text.js';
import { FILE_START, type Problems } from './problems.js';

const MAX_BYTES = 4 * 1024 * 1024;

/** The config file's text. A pipe will do, so that a secret store can hand the config over. */
export function readText(file: string, problems: Problems): string {
  let bytes: Uint8Array;
  try {
    bytes = readUpTo(file, MAX_BYTES + 1);
  } catch (error) {
    return problems.stop(FILE_START, ...explain(file, (error as NodeJS.ErrnoException).code));
  }
  if (bytes.length > MAX_BYTES) problems.stop(FILE_START, 'The config file is larger than 4MB');
  try {
    return decodeText(bytes);
  } catch (error) {
    if (!(error instanceof EncodingError)) throw error;
    return problems.stop(error, error.message, error.fix);
  }
}

export function readUpTo(file: string, limit: number): Uint8Array {
  const buffer = Buffer.allocUnsafe(limit);
  const descriptor = openSync(file, 'r');
  try {
    let length = 0;
    while (length < limit) {
      const count = readSync(descriptor, buffer, length, limit - length, null);
      if (count === 0) break;
      length += count;
    }
    return buffer.subarray(0, length);
  } finally {
    closeSync(descriptor);
  }
}

/** What came through one cannot be read again, and trying may wait for ever. */
export function isPipe(file: string): boolean {
  const stats = existsSync(file) && statSync(file);
  return stats && !stats.isFile() && !stats.isDirectory();
}

function explain(file: string, code: string | undefined): [message: string, fix?: string] {
  if (code === 'EISDIR')
    return [`${resolve(file)} is a folder`, 'Name the config file in it, such as raml-bridge.yaml.'];
  if (code !== 'ENOENT' && code !== 'ENOTDIR') return [`The config file ${resolve(file)} cannot be read (${code})`];
  const twin = [file.replace(/\.yaml$/, '.yml'), `${file}.txt`].find((name) => existsSync(name));
  return [
    `There is no config file at ${resolve(file)}`,
    twin
      ? `There is a file ${basename(twin)}: rename it, or name it with --config.`
      : 'Run "raml-bridge init" to make one, name yours with --config, or try "raml-bridge demo", which needs none.',
  ];
}
