const LONGEST_STRING = 255;
/** Counted in escaped characters. Gandi's boundary is not the protocol's, so clients must compare the joined text. */
const SPLIT_AT = 250;

/**
 * A TXT value as Gandi stores and returns it: quoted zone-file strings.
 * Input that starts with a quote is read as such strings (undefined if malformed); any other is literal text.
 */
export function storedTxt(value: string): string | undefined {
  const strings = value.startsWith('"') ? parseStrings(value) : [[...Buffer.from(value)]];
  if (!strings) return undefined;
  const bytes = strings.flat();
  const chunks = bytes.length > LONGEST_STRING ? split(bytes) : strings.map((one) => one.map(escaped).join(''));
  return chunks.map((chunk) => `"${chunk}"`).join(' ');
}

function parseStrings(value: string): number[][] | undefined {
  const strings: number[][] = [];
  let open: number[] | undefined;
  for (const [token, decimal, literal] of value.matchAll(/\\(\d{3})|\\(\D)|./gsu)) {
    if (token === '"') {
      open = open ? undefined : [];
      if (open) strings.push(open);
    } else if (!open) {
      if (token !== ' ') return undefined;
    } else if (token === '\\' || Number(decimal) > 255) {
      return undefined;
    } else {
      open.push(...(decimal ? [Number(decimal)] : Buffer.from(literal ?? token)));
    }
  }
  return open ? undefined : strings;
}

function escaped(byte: number): string {
  if (byte < 0x20 || byte > 0x7e) return `\\${String(byte).padStart(3, '0')}`;
  const character = String.fromCharCode(byte);
  return character === '"' || character === '\\' ? `\\${character}` : character;
}

/** Never inside an escape, but possibly between the bytes of one character. */
function split(bytes: number[]): string[] {
  const chunks: string[] = [];
  let chunk = '';
  for (const text of bytes.map(escaped)) {
    if (chunk.length + text.length > SPLIT_AT) {
      chunks.push(chunk);
      chunk = '';
    }
    chunk += text;
  }
  return [...chunks, chunk];
}
