import { oneOf } from '../frame/options.js';

const LIST_SHAPES = ['documented', 'array', 'keyed', 'numbered'] as const;
const EMPTY_LISTS = ['missing', 'string', 'array'] as const;
type ListShape = (typeof LIST_SHAPES)[number];

export interface DialectOptions {
  /** One shape for every list, or `documented` for the one that is known of each. */
  listShape?: ListShape;
  /** An empty list is a missing key, `""` or `[]`. */
  emptyList?: (typeof EMPTY_LISTS)[number];
  /** Sends `code`, `timestamp` and a notification's id as strings, as the manual often shows them. */
  quotedNumbers?: boolean;
  /** How a notification spells its id. */
  notificationId?: 'id' | 'ID';
}

/** The forms that an answer takes where they differ between accounts, or between the manual and real exchanges. */
export class Dialect {
  readonly notificationId: 'id' | 'ID';
  readonly #listShape: ListShape;
  readonly #emptyList: DialectOptions['emptyList'];
  readonly #quotedNumbers: boolean;

  constructor(options: DialectOptions) {
    this.notificationId = oneOf('notificationId', options.notificationId, ['id', 'ID']);
    this.#listShape = oneOf('listShape', options.listShape, LIST_SHAPES);
    this.#emptyList = oneOf('emptyList', options.emptyList, EMPTY_LISTS);
    this.#quotedNumbers = options.quotedNumbers ?? false;
  }

  number(value: number): number | string {
    return this.#quotedNumbers ? String(value) : value;
  }

  /** The object that holds a list called `key`, or nothing if the list is to go missing. */
  list(key: string, items: readonly unknown[], documented: Exclude<ListShape, 'documented'>): object | undefined {
    if (items.length === 0) return this.#emptyList === 'missing' ? undefined : { [key]: this.empty() };
    const shape = this.#listShape === 'documented' ? documented : this.#listShape;
    if (shape === 'array') return { [key]: items };
    // Keys with gaps, and numbers in reverse, catch a client that counts from zero or trusts the order.
    if (shape === 'keyed') return { [key]: Object.fromEntries(items.map((item, n) => [11 + 13 * n, item])) };
    return Object.fromEntries(items.map((item, n) => [`${key}${n + 1}`, item]).reverse());
  }

  empty(): '' | [] | undefined {
    if (this.#emptyList === 'missing') return undefined;
    return this.#emptyList === 'string' ? '' : [];
  }
}
