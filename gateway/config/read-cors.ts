import { read, readDuration } from './read-values.js';
import type { Setting } from './setting.js';

export interface CorsConfig {
  /** As a browser writes them, or `*`. */
  origins: string[];
  maxAgeMs: number;
}

export function readCors(setting: Setting): CorsConfig {
  const { origins, maxAge } = setting.fields(['origins', 'maxAge'], ['origins']);
  const expected = 'a scheme, host and port with no path and no wildcard, such as https://app.example.com, or else "*"';
  return {
    origins: (origins?.list() ?? []).flatMap((item) => read(item, expected, parseOrigin) ?? []),
    maxAgeMs: readDuration(maxAge, 0) ?? 600_000,
  };
}

/** Apps and browser extensions have schemes of their own, for which `URL` knows no origin. */
function parseOrigin(text: string): string | undefined {
  if (text === '*') return text;
  if (!/^[a-z][a-z\d+.-]*:\/\/[^\s/\\?#@*,]+\/?$/i.test(text) || !URL.canParse(text)) return undefined;
  const { protocol, host } = new URL(text);
  return `${protocol}//${host}`;
}
