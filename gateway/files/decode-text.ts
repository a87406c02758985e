/** The bytes are not text in an encoding that can be told for sure. */
export class EncodingError extends Error {
  readonly line: number;
  readonly column: number;
  readonly fix = 'Save the file as UTF-8.';

  constructor(message: string, textBefore: string) {
    super(message);
    const lines = textBefore.split(/\r\n?|\n/);
    this.line = lines.length;
    this.column = (lines.at(-1)?.length ?? 0) + 1;
  }
}

/**
 * Reads a file as editors save it: UTF-8 or UTF-16, with or without a byte-order mark, and with any line
 * ending. A legacy code page is refused, because the bytes do not say which one it is.
 */
export function decodeText(bytes: Uint8Array): string {
  const encoding = sniff(bytes);
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const lossy = new TextDecoder(encoding).decode(bytes);
    const cause = encoding === 'utf-8' ? 'not UTF-8; it may be Windows-1252 or Latin-1' : 'broken UTF-16';
    throw new EncodingError(`The file is ${cause}`, lossy.slice(0, lossy.indexOf('\uFFFD')));
  }
  const nul = text.indexOf('\0');
  if (nul >= 0)
    throw new EncodingError('The file holds a NUL byte, so it is not UTF-8 or UTF-16 text', text.slice(0, nul));
  return text.replace(/^\uFEFF+/, '').replace(/\r\n?/g, '\n');
}

/** Without a mark, UTF-16 shows in the zero byte of its first character, which is ASCII in all our formats. */
function sniff([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  return 'utf-8';
}
