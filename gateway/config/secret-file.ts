import { decodeText, EncodingError } from '../files/decode-text.js';
import { resolveWritten } from '../files/written-path.js';
import { isPipe, readUpTo } from './read-text.js';

const MAX_BYTES = 64 * 1024;

/** The text of a file that holds one value, or else what is wrong with it. */
export type SecretFiles = (name: string) => string | { problem: string; fix: string };

/** Each file is read once, so that a pipe will do and two settings cannot get different values. */
export function secretFilesIn(baseDir: string, again = false): SecretFiles {
  const known = new Map<string, ReturnType<SecretFiles>>();
  return (name) => {
    const path = resolveWritten(baseDir, name.trim());
    if (again && isPipe(path))
      return { problem: 'is a pipe, and was read at the start', fix: 'A reload needs a file.' };
    const found = known.get(path) ?? readSecret(path);
    known.set(path, found);
    return found;
  };
}

function readSecret(path: string): ReturnType<SecretFiles> {
  const alone = 'The file should hold the value and nothing else.';
  try {
    const bytes = readUpTo(path, MAX_BYTES + 1);
    return bytes.length > MAX_BYTES ? { problem: 'is larger than 64KB', fix: alone } : decodeText(bytes).trim();
  } catch (error) {
    if (error instanceof EncodingError) return { problem: 'is not UTF-8 or UTF-16 text', fix: error.fix };
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT') return { problem: 'does not exist', fix: "Paths start from the config file's folder." };
    if (code === 'EISDIR') return { problem: 'is a folder', fix: 'Name a file in it.' };
    return { problem: `cannot be read (${code})`, fix: 'The user that runs the gateway has to be able to read it.' };
  }
}
