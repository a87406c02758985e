import { parseJson } from '../../gateway/message/parse-json.js';
import { readerLike, type ShapeReader } from './shape-reader.js';

/** A route with fewer bodies than this would not earn back the making of a reader. */
const FIRST_WAIT = 64;
/** A reader is given up when it has missed this many times more than it has matched. */
const MOST_DEBT = 16;

/** `parseJson` for the bodies of one route, which mostly have one shape. It keeps their keys, and none of their values. */
export function createLearningParser(maxDepth: number): (text: string) => unknown {
  let reader: ShapeReader | undefined;
  let debt = 0;
  let wait = FIRST_WAIT;
  let waited = 0;

  return (text) => {
    const read = reader?.(text);
    if (read !== undefined) {
      if (debt > 0) debt--;
      return read;
    }
    const value = parseJson(text, maxDepth);
    if (reader) {
      if (++debt > MOST_DEBT) reader = undefined;
    } else if (++waited >= wait) {
      // Each try waits twice as long, so bodies that keep changing their shape cost next to nothing.
      [wait, waited, debt] = [2 * wait, 0, 0];
      reader = readerLike(text, value);
    }
    return value;
  };
}
