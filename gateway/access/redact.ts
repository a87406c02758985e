import { escapeRegExp } from '../message/escape-regexp.js';

export type Redact = (text: string) => string;

/** Blanks out each secret, also where it stands percent-encoded or escaped for JSON. */
export function createRedactor(secrets: string[]): Redact {
  const spellings = secrets
    .filter((secret) => secret !== '')
    .flatMap((secret) => [
      secret,
      encodeURIComponent(secret),
      new URLSearchParams({ '': secret }).toString().slice(1),
      JSON.stringify(secret).slice(1, -1),
    ]);
  if (spellings.length === 0) return (text) => text;
  const sources = [...new Set(spellings)]
    .sort((a, b) => b.length - a.length)
    .map((spelling) => {
      const escaped = escapeRegExp(spelling);
      // A very short one would otherwise be found inside ordinary words.
      return spelling.length < 6 ? `(?<![A-Za-z0-9])${escaped}(?![A-Za-z0-9])` : escaped;
    });
  const pattern = new RegExp(sources.join('|'), 'g');
  return (text) => text.replace(pattern, '[redacted]');
}
