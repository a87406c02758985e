/** A pattern for what a JSON string can hold without an escape. */
export const UNESCAPED = '[^"\\\\\\x00-\\x1f]*';
/** Each passes so many quotes in one call. */
const STRIDES = [64, 8, 1].map((quotes) => ({ quotes, pattern: new RegExp(`(?:${UNESCAPED}"){${quotes}}`, 'y') }));
const REST = new RegExp(`${UNESCAPED}$`, 'y');

/**
 * For JSON whose strings were written as they are: whether none of them needed an escape. One that holds a quote
 * makes more than the `quotes` that the writer put there.
 */
export function needsNoEscape(json: string, quotes: number): boolean {
  let at = 0;
  let left = quotes;
  for (const { quotes: stride, pattern } of STRIDES) {
    for (; left >= stride; left -= stride) {
      pattern.lastIndex = at;
      if (!pattern.test(json)) return false;
      at = pattern.lastIndex;
    }
  }
  REST.lastIndex = at;
  return REST.test(json) && json.isWellFormed();
}
