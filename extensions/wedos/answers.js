// Reading what the envelope lets through.
import { expected, utcTime } from '../lib/vendor.js';

/** A field's text, or null if it is empty or withheld. */
export function told(value) {
  return ['string', 'number'].includes(typeof value) && value !== '' && value !== 'HIDDEN' ? String(value) : null;
}

/** What a list holds, be it `{key: [...]}`, `{key: {24: …}}` or `{key1: …}`. An empty one is missing, `""` or `[]`. */
export function membersOf(holder, key) {
  if (!holder) return [];
  if (typeof holder !== 'object' || 'name' in holder) return [holder];
  const keys = Object.keys(holder);
  const own = keys.filter((each) => each.replace(/\d+$/, '') === key);
  const numberOf = (each) => Number(each.replace(/^\D+/, ''));
  return (own.length > 0 ? own : keys)
    .sort((a, b) => numberOf(a) - numberOf(b))
    .flatMap((each) => membersOf(holder[each], key));
}

/** The same, where anything but a named item would make the list a short one. */
export function itemsOf(holder, key) {
  const items = membersOf(holder, key);
  expected(items.every((item) => typeof item.name === 'string'));
  return items;
}

/** From Prague's date and time to UTC, or null. A date alone is the start of that day, the earliest that it can mean. */
export function fromPrague(text) {
  const [, date, time = '00:00:00'] = /^(\d{4}-\d\d-\d\d)(?: (\d\d:\d\d:\d\d))?$/.exec(text) ?? [];
  const clock = Date.parse(`${date}T${time}Z`);
  if (Number.isNaN(clock)) return null;
  const offsetAt = (moment) => Date.parse(`${$.localTime('Europe/Prague', moment)}Z`) - moment;
  // The first guess may fall on the other side of a change of the clocks.
  return utcTime((clock - offsetAt(clock - offsetAt(clock))) / 1000);
}

/** For the check commands, which fail on a name that is not free. Null for a TLD that WEDOS does not sell. */
export async function isFree(command, body) {
  try {
    return (await $.call(command, { body })).status === 200 || null;
  } catch (error) {
    if (error.code === 'conflict' && error.vendor_code?.startsWith('32')) return false;
    if (error.vendor_code === '2201') return null;
    throw error;
  }
}

/** Replies with `result`, as a 202 if WEDOS is still working on it. */
export function replyOutcome({ status, body }, result, done = 200) {
  $.reply(status === 202 ? 202 : done, { ...result, operation: body.operation });
}

export function replyReceipt(answer) {
  replyOutcome(answer, { status: answer.status === 202 ? 'pending' : 'completed' });
}

/** Looks a name up in a list, which may be cached. Asking WEDOS about one that it lacks would use up an error. */
export async function findListed(list, name, { fresh = false } = {}) {
  const find = async (options) => (await list(options)).find((item) => item.name === name);
  const found = (fresh ? undefined : await find({ fresh: false })) ?? (await find({ fresh: true }));
  return found ?? $.fail(404, 'not-found', `The account "${$.account.id}" does not hold ${name}.`);
}
