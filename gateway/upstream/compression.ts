import { pipeline, type Readable, type Transform } from 'node:stream';
import { promisify } from 'node:util';
import zlib from 'node:zlib';

interface Coding {
  whole(bytes: Buffer, options: { maxOutputLength: number }): Promise<Buffer>;
  stream(): Transform;
}

const gzip: Coding = { whole: promisify(zlib.gunzip), stream: zlib.createGunzip };
const CODINGS = new Map<string, Coding>([
  ['gzip', gzip],
  ['x-gzip', gzip],
  ['br', { whole: promisify(zlib.brotliDecompress), stream: zlib.createBrotliDecompress }],
  [
    'deflate',
    {
      // Some servers leave out the zlib wrapper that "deflate" stands for.
      whole: (bytes, options) => promisify((bytes[0] ?? 0) % 16 === 8 ? zlib.inflate : zlib.inflateRaw)(bytes, options),
      stream: zlib.createInflate,
    },
  ],
]);

/** The codings of a `Content-Encoding`, in the order to undo them. Undefined if one is unknown. */
export function readCodings(header: string | string[] | undefined): Coding[] | undefined {
  if (header === undefined) return [];
  const names = String(header).toLowerCase().split(',');
  const codings = names
    .map((name) => name.trim())
    .filter((name) => name !== '' && name !== 'identity')
    .map((name) => CODINGS.get(name));
  return codings.length <= 3 && codings.every((coding) => coding !== undefined) ? codings.reverse() : undefined;
}

/** Stops as soon as the result passes `maxBytes`, and then gives `too-large`. */
export async function decompress(
  bytes: Buffer,
  codings: Coding[],
  maxBytes: number,
): Promise<Buffer | 'too-large' | 'garbled'> {
  let result = bytes;
  try {
    for (const coding of codings) result = await coding.whole(result, { maxOutputLength: maxBytes });
    return result;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE' ? 'too-large' : 'garbled';
  }
}

export function decompressStream(data: Readable, codings: Coding[]): Readable {
  // A failure destroys the last stream too, which is where its reader learns of it.
  return codings.reduce((source: Readable, coding) => pipeline(source, coding.stream(), () => {}), data);
}
