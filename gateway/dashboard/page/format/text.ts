import type { Money } from '../api/types.js';

export function count(number: number, noun: string): string {
  return `${number.toLocaleString('en')} ${noun}${number === 1 ? '' : 's'}`;
}

/** As the vendor tells it: never rounded or converted. */
export function price({ amount, currency }: Money): string {
  return `${amount} ${currency}`;
}

/** `needs_attention` as "Needs attention". */
export function words(name: string): string {
  const spaced = name.replace(/[._-]/g, ' ').replace(/(?<=[a-z])[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return spaced.charAt(0).toUpperCase() + spaced.slice(1);
}

export function linesOf(text: string): string[] {
  return text
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);
}

/** Names as people paste them: on lines, or between commas or spaces. */
export function namesIn(text: string): string[] {
  return text.split(/[\s,;]+/).filter(Boolean);
}

/** Whether a search finds any of these texts, in any case. A name may be typed with its final dot. */
export function matches(search: string, ...texts: string[]): boolean {
  const wanted = search.trim().normalize().toLowerCase();
  return texts.some((text) => `${text.toLowerCase()}.`.includes(wanted));
}

/** The API tells its callers which parameter to add. The page has a box to tick instead. */
export function withoutForceAdvice(detail: string): string {
  return detail.replace(/(?<=\. )[^.]*\?force=true[^.]*\.?\s*$/, '').trim();
}
