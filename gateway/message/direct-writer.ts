// The whitelist for a small body with no escapes, written as it is walked. It gives what `write-json.ts` gives, and
// leaves to that all but plain values of plain types.
import { spellingOf } from './exact-number.js';
import type { Filter } from './filter.js';
import { type Branch, isBranch } from './tree.js';
import { needsNoEscape } from './unescaped.js';
import { type Tally, writeJson, writeMember } from './write-json.js';

/** What was written last. Each piece costs, so a string's closing quote is left to the piece after it. */
const [NOTHING, TEXT, OTHER] = [0, 1, 2];
const OBJECT_END = ['{}', '"}', '}'];
const ARRAY_END = ['[]', '"]', ']'];

/** What stands before a string, and before any other value, by what was written last. */
interface Leads {
  text: string[];
  other: string[];
}

interface Field extends Leads {
  writer: DirectWriter;
}

interface Counts extends Tally {
  quotes: number;
}

function leadsOf(opening: string, label: string): Leads {
  const leads = (quote: string): string[] => [opening, '",', ','].map((start) => [start, label, quote].join(''));
  return { text: leads('"'), other: leads('') };
}

const ITEM = leadsOf('[', '');
const isOwn = Object.prototype.hasOwnProperty;

export class DirectWriter {
  readonly #filter: Filter;
  /** One for each filter, since a type may contain itself. */
  readonly #writers: Map<Filter, DirectWriter>;
  #fields?: Map<string, Field>;
  #items?: DirectWriter;

  constructor(filter: Filter, writers = new Map<Filter, DirectWriter>()) {
    this.#filter = filter;
    this.#writers = writers.set(filter, this);
  }

  write(value: unknown, tally?: Tally): string | undefined {
    const counts = { dropped: 0, quotes: 0 };
    const json = this.#branch(value, counts);
    // One look at the whole costs a third of a look at each string.
    if (json === undefined || !needsNoEscape(json, counts.quotes))
      return writeJson(value, this.#filter, undefined, tally);
    if (tally) tally.dropped += counts.dropped;
    return json;
  }

  #member(holder: object, key: string | number, value: unknown, counts: Counts): string | undefined {
    if (value === null || typeof value === 'boolean') return String(value);
    if (Number.isFinite(value)) return spellingOf(holder, key, value) ?? String(value);
    const branch = this.#branch(value, counts);
    if (branch !== undefined) return branch;
    const json = writeMember(holder, key, value, this.#filter, counts);
    if (json !== undefined) counts.quotes += json.split('"').length - 1;
    return json;
  }

  /** Undefined if it is not for this writer. */
  #branch(value: unknown, counts: Counts): string | undefined {
    const filter = this.#filter;
    if (!filter.onlyNames) return undefined;
    if (!Array.isArray(value)) return filter.takesObject && isBranch(value) ? this.#object(value, counts) : undefined;
    this.#items ??= this.#writerOf(filter.items());
    return this.#items ? this.#items.#array(value, counts) : undefined;
  }

  #object(object: Branch, counts: Counts): string {
    this.#fields ??= this.#findFields();
    let text = '';
    let last = NOTHING;
    // V8 is quicker at this pair than at `Object.keys` or `Object.hasOwn`.
    for (const key in object) {
      if (!isOwn.call(object, key)) continue;
      const field = this.#fields.get(key);
      if (!field) {
        counts.dropped++;
        continue;
      }
      const value = object[key];
      const isText = typeof value === 'string';
      const written = isText ? value : field.writer.#member(object, key, value, counts);
      if (written === undefined) continue;
      text += (isText ? field.text : field.other)[last] + written;
      counts.quotes += isText ? 4 : 2;
      last = isText ? TEXT : OTHER;
    }
    return text + OBJECT_END[last];
  }

  /** An array of this writer's values. */
  #array(array: unknown[], counts: Counts): string {
    let text = '';
    let last = NOTHING;
    for (let index = 0; index < array.length; index++) {
      const value = array[index] ?? null;
      const isText = typeof value === 'string';
      const written = isText ? value : this.#member(array, index, value, counts);
      if (written === undefined) continue;
      text += (isText ? ITEM.text : ITEM.other)[last] + written;
      if (isText) counts.quotes += 2;
      last = isText ? TEXT : OTHER;
    }
    return text + ARRAY_END[last];
  }

  #findFields(): Map<string, Field> {
    const fields = new Map<string, Field>();
    for (const name of this.#filter.names()) {
      const writer = this.#writerOf(this.#filter.field(name));
      if (writer) fields.set(name, { ...leadsOf('{', `${JSON.stringify(name)}:`), writer });
    }
    return fields;
  }

  #writerOf(filter: Filter | undefined): DirectWriter | undefined {
    return filter && (this.#writers.get(filter) ?? new DirectWriter(filter, this.#writers));
  }
}
