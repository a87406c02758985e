/**
 * Where a spreadsheet could begin a formula: at the start of a cell, whatever blanks or quotes come first, and likewise
 * after what one that expects another separator takes for the end of a cell.
 */
const FORMULA = /(?<=^|[,;\t\r\n])(?=[\s\p{Cc}\p{Cf}"]*[=+\-@＝＋－＠])|^(?=[\t\r\n])/gu;

/** RFC 4180. Without the byte order mark, Excel reads UTF-8 as the system's code page. */
export function toCsv(rows: unknown[][]): string {
  return `\uFEFF${rows.map((row) => `${row.map(toCell).join(',')}\r\n`).join('')}`;
}

function toCell(value: unknown): string {
  const text = String(value ?? '').replace(FORMULA, "'");
  return /[",;\s]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
