import { shown } from '../input.js';
import { MAX_TTL } from '../record-limits.js';
import { refuse } from './refuse.js';

const UNITS = { s: 1, m: 60, h: 3600, d: 86_400, w: 604_800 };
const SECONDS = /^\d{1,20}$/;
const WITH_UNITS = /^(?:\d{1,10}[smhdw]){1,9}$/i;

/** The seconds in `3600` or `1h30m`. Undefined for anything else. */
export function toSeconds(word) {
  if (SECONDS.test(word)) return Number(word);
  if (!WITH_UNITS.test(word)) return undefined;
  let seconds = 0;
  for (let from = 0, at = 0; at < word.length; at++) {
    if (word[at] <= '9') continue;
    seconds += word.slice(from, at) * UNITS[word[at].toLowerCase()];
    from = at + 1;
  }
  return seconds;
}

export function readTtl(word, line) {
  const seconds = toSeconds(word);
  if (seconds === undefined) refuse(line, `${shown(word)} is not a TTL. Write seconds (3600) or units (1h30m).`);
  return seconds <= MAX_TTL ? seconds : refuse(line, `The TTL ${shown(word)} is over the limit of ${MAX_TTL} seconds.`);
}
