import { requestBody } from '../../lib/input.js';
import { relativeTo } from '../../lib/names.js';
import { hostName, isPassing, locateSet, setRoute } from '../hosts.js';
import { editsByName, inOrder } from './changes.js';
import { TYPES } from './endpoints.js';
import { failWith } from './failure.js';

/** Few, so that a batch which is cut short leaves most names either done or untouched. */
const NAMES_AT_ONCE = 4;

/** The share of the request's calls that is kept for the names under way. */
const RESERVE = 0.25;
const UNFINISHED = {
  status: 503,
  code: 'busy',
  detail: 'The batch is too large for one request. The next round goes on here.',
};

export async function applyChanges() {
  const queue = editsByName(requestBody());
  const failures = [];
  const reserve = $.callsLeft() * RESERVE;
  const work = async () => {
    while (queue.length > 0 && $.callsLeft() > reserve) {
      const { name, edits } = queue.shift();
      await applyEdits(inOrder(edits)).catch((error) => {
        if (error.status === undefined) throw error;
        failures.push({ name, error });
      });
    }
  };
  await Promise.all(Array.from({ length: NAMES_AT_ONCE }, work));
  if (queue.length > 0) failures.push({ name: queue[0].name, error: UNFINISHED });
  if (failures.length === 0) return $.reply(204);
  failures.sort((a, b) => Number(isPassing(b.error)) - Number(isPassing(a.error)));
  return failWith(failures, isPassing(failures[0].error));
}

/** One name's. Nothing is written until each edit has a place that the key may write to. */
async function applyEdits(edits) {
  const places = new Map();
  for (const edit of edits.filter(({ mark }) => !mark)) places.set(edit, await placeOf(edit));
  const zones = [...places.values()].map(({ zone }) => zone);
  for (const edit of edits.filter(({ mark }) => mark)) {
    // By default the mark of example.com is a-example.com, which may be in no zone. The controller expects that to pass.
    const outside = zones.length > 0 && zones.every((zone) => relativeTo(zone, edit.host) === undefined);
    const homeless = ({ code }) => outside && (code === 'not-found' || code === 'forbidden');
    const place = await placeOf(edit).catch((error) => (homeless(error) ? undefined : Promise.reject(error)));
    if (place) places.set(edit, place);
  }
  for (const edit of edits.filter((each) => places.has(each))) {
    const { add, remove, ttl } = edit;
    await $.call(setRoute('PATCH'), { params: places.get(edit), body: { add, remove, ttl } });
  }
}

async function placeOf({ host, type, mark }) {
  if (!TYPES.includes(type)) throw refusal(`The type must be one of ${TYPES.join(', ')}.`);
  if (hostName(host)) return locateSet('PATCH', host, type);
  const fix = mark && host.includes('*') ? ' Give external-dns a --txt-wildcard-replacement.' : '';
  throw refusal(`${host} is not a possible host name.${fix}`);
}

/** Like a call's failure, it ends the work on one name only. */
function refusal(detail) {
  return Object.assign(new Error(detail), { status: 422, code: 'invalid-value', detail });
}
