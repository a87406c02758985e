import { isDeepStrictEqual } from 'node:util';
import { count } from '../count.js';
import type { Change, RecordSet, ZonePlan } from './answers.js';

const keyOf = ({ name, type }: Change): string => `${name} ${type}`;

/** How far a plan has got, over all its rounds. */
export class Progress {
  made: Change[] = [];
  remaining: Change[];
  /** For the next round. Without one, the rest has to be planned again. */
  checksum: string | undefined;
  /** Whether some of `remaining` may have been made. */
  uncertain = false;
  /** As the user saw them. A set that takes two rounds is otherwise told from its state between them. */
  readonly #planned: Map<string, Change>;

  constructor(changes: Change[], checksum: string) {
    this.remaining = changes;
    this.checksum = checksum;
    this.#planned = new Map(changes.map((change) => [keyOf(change), change]));
  }

  record(made: Change[], remaining: Change[], checksum: string | null | undefined): void {
    const done = new Set(made.map(keyOf));
    this.made = [...this.made, ...made.map((change) => this.#planned.get(keyOf(change)) ?? change)];
    this.checksum = checksum ?? undefined;
    // With no checksum, the gateway's list may undo someone else's edits, which nobody has agreed to.
    const trusted = checksum || remaining.length === 0;
    this.remaining = trusted ? remaining : this.remaining.filter((change) => !done.has(keyOf(change)));
    this.uncertain = false;
  }

  /** Goes on with a new plan, if it does nothing but what remains of the old one. Gives whether that is so. */
  resume({ changes, checksum }: ZonePlan): boolean {
    const open = new Map(this.remaining.map((change) => [keyOf(change), change]));
    if (!changes.every((change) => continues(open.get(keyOf(change)), change))) return false;
    for (const change of changes) open.delete(keyOf(change));
    this.record([...open.values()], changes, checksum);
    return true;
  }

  toString(): string {
    const total = this.made.length + this.remaining.length;
    return `${this.made.length} of ${count(total, 'change')} made`;
  }
}

/** The same goal, from a state that the planned change starts at or passes through. */
function continues(planned: Change | undefined, { before, after }: Change): boolean {
  if (!planned) return false;
  const ends = [planned.before, planned.after].filter((set) => set !== null);
  const content = (set: RecordSet | null) => set && [[...set.values].sort(), set.options ?? {}];
  const known = new Set(ends.flatMap(({ values }) => values));
  return (
    isDeepStrictEqual(content(after), content(planned.after)) &&
    (planned.after?.ttl ?? after?.ttl) === after?.ttl &&
    (!before ||
      (before.values.every((value) => known.has(value)) &&
        ends.some(({ ttl }) => (ttl ?? before.ttl) === before.ttl) &&
        ends.some(({ options }) => isDeepStrictEqual(options ?? {}, before.options ?? {}))))
  );
}
