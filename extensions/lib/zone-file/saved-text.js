// What editors and downloads add to a file, and what is sent in place of one by mistake.
import { refuse } from './refuse.js';

/** @type {[RegExp, string][]} */
const MISTAKES = [
  [/^\s*[{[]/, 'This is JSON, not a zone file. Send JSON to the zone\'s "records" instead.'],
  [/^\s*</, 'This is HTML or XML, not a zone file. A download may have saved an error page or a login page.'],
  [/^PK\p{Cc}{2}/u, 'This is a ZIP archive. Unpack it, and send the zone file that is in it.'],
];

/** The text with `\n` for every line end, and no byte order mark or padding. */
export function cleanText(saved) {
  let end = saved.length;
  while (end > 0 && '\0\x1a\r\n'.includes(saved[end - 1])) end--;
  let text = saved.slice(saved.startsWith('\ufeff') ? 1 : 0, end);
  if (text.includes('\r')) text = text.replaceAll('\r\n', '\n').replaceAll('\r', '\n');

  for (const [pattern, problem] of MISTAKES) {
    const found = pattern.exec(text);
    if (found) refuse(lineAt(text, found[0].length), problem);
  }
  const nul = text.indexOf('\0');
  if (nul >= 0) refuse(lineAt(text, nul), 'This is binary data or UTF-16. Save the file as plain text in UTF-8.');
  return text;
}

export function lineAt(text, index) {
  let line = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < index; at = text.indexOf('\n', at + 1)) line++;
  return line;
}
