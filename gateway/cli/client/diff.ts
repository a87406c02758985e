// Plans as people read them.
import { count } from '../count.js';
import type { Line, Style } from '../terminal.js';
import type { Change, RecordSet, ZonePlan } from './answers.js';

const MARKS = { create: ['+', 'green'], update: ['~', 'yellow'], delete: ['-', 'red'] } as const;
/** One long name does not push every line to the right. */
const WIDEST_NAME = 32;

/** Each set's first line has its name, type and TTL. An update has its values beneath, marked one by one. */
export function diffLines(changes: Change[]): Line[] {
  const widest = (cell: (change: Change) => string) => changes.reduce((most, c) => Math.max(most, cell(c).length), 0);
  const nameWidth = Math.min(
    WIDEST_NAME,
    widest(({ name }) => name),
  );
  const typeWidth = widest(({ type }) => type);
  const ttlWidth = widest((change) => (change.action === 'update' ? '' : ttlOf(change)));

  return changes.flatMap((change): Line[] => {
    const { action, name, type, before, after } = change;
    const [mark, style] = MARKS[action];
    const head = `${mark} ${name.padEnd(nameWidth)}  ${type.padEnd(typeWidth)}  `;
    if (before && after) return [[[style, head + ttlOf(change)]], ...updateLines(before, after)];
    const set = after ?? before;
    const rows = (set?.values ?? ['']).map(
      (value) => `${head}${ttlOf(change).padEnd(ttlWidth)}  ${shown(type, value)}`,
    );
    const options = Object.entries(set?.options ?? {}).map(([key, value]) => `    ${key}: ${JSON.stringify(value)}`);
    return [...rows, ...options].map((row) => [[style, row]]);
  });
}

function ttlOf({ before, after }: Change): string {
  const ttl = after?.ttl ?? before?.ttl ?? 'default';
  return before && after && (before.ttl ?? 'default') !== ttl ? `${before.ttl ?? 'default'} -> ${ttl}` : String(ttl);
}

function updateLines(before: RecordSet, after: RecordSet): Line[] {
  const [old, now] = [new Set(before.values), new Set(after.values)];
  const row = (style: Style, mark: string, text: string): Line => [[style, `    ${mark} ${text}`]];
  const options = Object.keys({ ...before.options, ...after.options }).flatMap((key) => {
    const [from, to] = [before, after].map((set) => JSON.stringify(set.options?.[key] ?? null));
    return from === to ? [] : [row('yellow', '~', `${key}: ${from} -> ${to}`)];
  });
  return [
    ...before.values.map((value) =>
      now.has(value) ? row('dim', ' ', shown(before.type, value)) : row('red', '-', shown(before.type, value)),
    ),
    ...after.values.filter((value) => !old.has(value)).map((value) => row('green', '+', shown(after.type, value))),
    ...options,
  ];
}

/** Quotes show where a text ends, and its spaces. */
function shown(type: string, value: string): string {
  return type === 'TXT' || type === 'SPF' ? JSON.stringify(value) : value;
}

export function tally(changes: Change[], words: [create: string, update: string, remove: string]): string {
  const amount = (action: string) => changes.filter((change) => change.action === action).length;
  return Object.keys(MARKS)
    .map((action, index) => `${amount(action)} ${words[index]}`)
    .join(', ');
}

export function planLines(zone: string, plan: ZonePlan): Line[] {
  const { changes, pending = [], unsupported = [], from_account: from, to_account: to } = plan;
  const blocks: Line[][] = [];
  if (to) blocks.push([`Copy of ${zone} from ${from} to ${to}${plan.new_zone ? ', where the zone is created' : ''}`]);
  if (changes.length > 0) blocks.push(diffLines(changes));
  if (pending.length > 0) {
    blocks.push([[['yellow', 'Already pending, and not live. Applying may publish these:']], ...diffLines(pending)]);
  }
  if (unsupported.length > 0) {
    blocks.push([
      [['yellow', `${to ?? 'The vendor'} cannot hold these as they are:`]],
      ...unsupported.flatMap(({ name, type, reason, values }): Line[] => [
        [['yellow', `! ${name} ${type}: `], reason],
        ...values.map((value) => `    left out: ${shown(type, value)}`),
      ]),
    ]);
  }
  const summary = isEmpty(plan)
    ? `No changes. ${zone} ${isSettled(plan) ? 'is up to date' : 'has edits that are not published'}.`
    : `Plan for ${zone}: ${tally(changes, ['to create', 'to update', 'to delete'])}.`;
  blocks.push([[['bold', summary]]]);
  return blocks.flatMap((block, index) => (index === 0 ? block : ['', ...block]));
}

export function isEmpty(plan: ZonePlan): boolean {
  return plan.changes.length === 0 && !plan.new_zone;
}

/** Whether the live zone, too, is as it should be. A plan with no changes needs force only for pending edits. */
export function isSettled(plan: ZonePlan): boolean {
  return isEmpty(plan) && !plan.pending?.length && !plan.needs_force?.length;
}

export function halfwayLines(made: Change[], remaining: Change[]): Line[] {
  const block = (title: string, changes: Change[]): Line[] =>
    changes.length > 0 ? ['', [['bold', `${title} (${count(changes.length, 'change')}):`]], ...diffLines(changes)] : [];
  return [...block('Made', made), ...block('Remaining', remaining), ''];
}
