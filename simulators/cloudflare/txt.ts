import { invalidRecord } from './envelope.js';

const QUOTED = /"((?:[^"\\]|\\.)*)"/gsu;
const CHARACTER = /\\\d{3}|\\.|./gsu;

/** Unquoted text is kept as it came. Quoted strings are too, except that those over 255 bytes are split. */
export function storedTxt(content: string): string {
  if (txtBytes(content).length === 0) throw invalidRecord(9011, 'TXT content must not be empty.');
  if (!content.startsWith('"')) return content;
  const parts = stringsOf(content).flatMap(split);
  return parts.map((part) => `"${part}"`).join(' ');
}

/** What a resolver gets, its strings joined. */
export function txtBytes(content: string): Buffer {
  if (!content.startsWith('"')) return Buffer.from(content);
  return Buffer.concat(stringsOf(content).flatMap((text) => (text.match(CHARACTER) ?? []).map(bytesOf)));
}

export function quoted(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&')}"`;
}

function stringsOf(content: string): string[] {
  if (content.replace(QUOTED, '').trim() !== '') {
    throw invalidRecord(9011, 'TXT content that starts with a quote must be quoted strings only.');
  }
  return [...content.matchAll(QUOTED)].map(([, text = '']) => text);
}

function split(text: string): string[] {
  const parts = [''];
  let size = 0;
  for (const character of text.match(CHARACTER) ?? []) {
    const { length } = bytesOf(character);
    if (size + length > 255) {
      parts.push('');
      size = 0;
    }
    parts[parts.length - 1] += character;
    size += length;
  }
  return parts;
}

function bytesOf(character: string): Buffer {
  if (!/^\\\d/.test(character)) return Buffer.from(character.replace(/^\\/, ''));
  const byte = Number(character.slice(1));
  if (character.length !== 4 || byte > 255) throw invalidRecord(9011, `${character} is not an escaped byte.`);
  return Buffer.of(byte);
}
