import type { At, Scalar } from './node.js';

export interface Position {
  line: number;
  column: number;
  lineText: string;
}

export function positionOf({ doc, offset }: At): Position {
  const { text } = doc.file;
  const last = doc.file.bookmark;
  let { line, start } = last && last.start <= offset ? last : { line: 1, start: 0 };
  for (let end = text.indexOf('\n', start); end >= 0 && end < offset; end = text.indexOf('\n', start)) {
    line += 1;
    start = end + 1;
  }
  doc.file.bookmark = { line, start };
  const end = text.indexOf('\n', start);
  return { line, column: offset - start + 1, lineText: text.slice(start, end < 0 ? undefined : end) };
}

export function placeOf(at: At): string {
  return `${at.doc.file.name}:${positionOf(at).line}`;
}

/** Where a scalar's text begins: after its quote, or on the line after its `|`. */
export function startOf({ doc, offset, style }: Scalar): At {
  if (style === 'block') return { doc, offset: doc.file.text.indexOf('\n', offset) + 1 || offset };
  return { doc, offset: style === 'quoted' ? offset + 1 : offset };
}

/**
 * Finds where each character of a scalar was written. YAML changes only white space and escapes, so the other
 * characters can be matched up in order.
 */
export function locator(scalar: Scalar): (index: number) => At {
  if (scalar.style === 'file') return (offset) => ({ doc: scalar.doc, offset });
  if (scalar.filled) return () => scalar;
  // Few are ever asked.
  let matched: ((index: number) => At) | undefined;
  return (index) => {
    matched ??= matchUp(scalar);
    return matched(index);
  };
}

function matchUp(scalar: Scalar): (index: number) => At {
  const { doc, text, style } = scalar;
  const source = doc.file.text;
  const quote = style === 'quoted' ? source[scalar.offset] : undefined;
  const offsets: number[] = [];
  let offset = startOf(scalar).offset;
  for (let index = 0; index < text.length; index += 1) {
    const blank = /\s/.test(text.charAt(index));
    while (!blank && /\s/.test(source.charAt(offset))) offset += 1;
    offsets.push(offset);
    if (quote === '"' && source[offset] === '\\') offset += escapeLength(source.charAt(offset + 1));
    else if (!blank) offset += quote === "'" && source[offset] === "'" ? 2 : 1;
    else if (source[offset] === text[index] && quote === '"') offset += 1;
  }
  return (index) => ({ doc, offset: Math.min(offsets[index] ?? offset, source.length) });
}

function escapeLength(letter: string): number {
  return { x: 4, u: 6, U: 10 }[letter] ?? 2;
}
