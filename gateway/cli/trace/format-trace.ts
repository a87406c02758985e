import { isBranch } from '../../message/tree.js';
import { writeJson } from '../../message/write-json.js';
import type { Note, Shown, TraceStep } from '../../rehearsal/trace/step.js';
import type { Line, Style } from '../terminal.js';

const LONGEST_VALUE = 400;
const MOST_NOTES = 40;
const MARKS: Record<Exclude<Note['change'], 'none'>, [Style, string]> = {
  dropped: ['red', '-'],
  added: ['green', '+'],
  changed: ['yellow', '~'],
};

export function formatTrace(steps: TraceStep[], full: boolean): Line[] {
  return steps.flatMap(({ depth, title, notes, message = {} }): Line[] => {
    const indent = '    '.repeat(depth);
    const shown = full ? notes : notes.slice(0, MOST_NOTES);
    return [
      [indent, ['bold', title]],
      ...shown.map((note) => formatNote(note, indent)),
      ...(shown.length < notes.length
        ? [`${indent}  and ${notes.length - shown.length} more, which --full shows`]
        : []),
      ...partsOf(message, full).map((text): Line => [indent, ['dim', `  ${text}`]]),
    ];
  });
}

function formatNote({ change, path, why, count }: Note, indent: string): Line {
  if (change === 'none') return `${indent}  ${why}`;
  const [style, mark] = MARKS[change];
  return [indent, [style, `  ${mark} ${path}`], `${count ? ` (${count} times)` : ''}: ${why}`];
}

function partsOf({ status: _, unread, ...parts }: Shown, full: boolean): string[] {
  const lines = Object.entries(parts).flatMap(([name, value]) => {
    const text = writeJson(value);
    if (text === undefined || (name !== 'body' && isBranch(value) && text === '{}')) return [];
    const more = full ? 0 : text.length - LONGEST_VALUE;
    return `${name} ${more > 0 ? `${text.slice(0, LONGEST_VALUE)}… (${more} more characters, which --full shows)` : text}`;
  });
  return unread ? [...lines, `body (${unread})`] : lines;
}
