import { finished, type Readable } from 'node:stream';
import { Problem } from '../problems.js';

/** Buffers a caller's stream. Past the limit it fails at once, and leaves the stream open for the answer's sake. */
export function collect(source: Readable, maxBytes: number): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let bytes = 0;
    const take = (chunk: Buffer): void => {
      bytes += chunk.length;
      if (bytes <= maxBytes) {
        chunks.push(chunk);
        return;
      }
      source.off('data', take);
      chunks.length = 0;
      reject(tooLarge(maxBytes));
    };
    source.on('data', take);
    finished(source, (error) => {
      if (error) reject(error instanceof Problem ? error : new Problem('malformed-body', 'The body ended early.'));
      else resolve(Buffer.concat(chunks));
    });
  });
}

export function tooLarge(maxBytes: number): Problem {
  return new Problem('body-too-large', `The body is larger than ${maxBytes} bytes.`);
}
