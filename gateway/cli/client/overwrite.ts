// What a pull would take from the file that it replaces.
import { count } from '../count.js';

const SHOWN_LINES = 20;
/** From the first semicolon that is neither quoted nor escaped. */
const UP_TO_COMMENT = /\\.|"(?:\\.|[^"\\])*"|(;.*)/g;

export interface Loss {
  /** Why the file is not replaced unasked, as the end of a sentence about it. */
  reason?: string;
  /** The lines that go, numbered. */
  lines: string[];
}

/** `old` is undefined for a file that is not text. */
export function lossOf(old: string | undefined, text: string, isJson: boolean): Loss {
  const foreign = { reason: 'is not a pulled copy of this zone', lines: [] };
  if (old === undefined) return foreign;
  if (old.trim() === '') return { lines: [] };
  if (isJson && !holdsItems(old)) return foreign;

  const [oldLines, lines] = [old.split('\n'), text.split('\n')];
  const comments = isJson ? [] : missing(oldLines, lines, commentOf);
  if (comments.length > 0) {
    return { reason: `has ${count(comments.length, 'comment')} that a pull would lose`, lines: capped(comments) };
  }
  // A pulled zone file starts with its $ORIGIN.
  if (!isJson && !oldLines.some((line) => words(line) === lines[0])) return foreign;
  return { lines: capped(missing(oldLines, lines, words)) };
}

function holdsItems(text: string): boolean {
  try {
    const { items, total: _, ...rest } = JSON.parse(text);
    return Array.isArray(items) && Object.keys(rest).length === 0;
  } catch {
    return false;
  }
}

function missing(oldLines: string[], lines: string[], part: (line: string) => string): string[] {
  const kept = new Set(['', ...lines.map(part)]);
  return oldLines.flatMap((line, index) => (kept.has(part(line)) ? [] : [`  ${index + 1} | ${words(line)}`]));
}

function commentOf(line: string): string {
  for (const [, comment] of line.matchAll(UP_TO_COMMENT)) if (comment) return comment.slice(1).trim();
  return '';
}

function words(line: string): string {
  return line.trim().replace(/[ \t]+/g, ' ');
}

function capped(lines: string[]): string[] {
  const more = lines.length - SHOWN_LINES;
  return more > 0 ? [...lines.slice(0, SHOWN_LINES), `  and ${more} more`] : lines;
}
