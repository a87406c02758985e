import { diffRows } from '../lib/record-sets.js';
import { refuseApexNs } from '../lib/records.js';
import { stagedRows } from '../lib/staged-rows.js';
import { inTurns, turnFor } from '../lib/turns.js';
import { quoteText, unquoteText } from '../lib/txt.js';
import { isText, storedValue } from '../lib/values.js';
import { differing, nameOf, stagedRecords } from './pending.js';

const TYPES = 'A AAAA ALIAS CAA CNAME HTTPS LOC MX NAPTR NS PTR RP SPF SRV SSHFP SVCB TLSA TXT'.split(' ');
/** What a zone's default can be. Whether a record is held to these is not published, so Nameshield is left to judge. */
const ZONE_TTLS = [300, 600, 3600, 43200, 86400];
const OWN_EDITS = { include_other_users_changes: false };

/** The zone as last read, until this request changes something. */
let known;
let edited = false;

function toRows(zone, records, defaultTtl) {
  return inTurns(records, ({ id, name, type, ttl, data, comment }) => ({
    id: String(id),
    name: name ?? '',
    type,
    data,
    comment,
    ttl: Number(ttl || defaultTtl),
    inherits: !ttl,
    value: storedValue(type, isText(type) ? unquoteText(data) : data, zone),
  }));
}

async function readZone(zone) {
  if (known) return known;
  const view = async (show_updates) => (await $.call('getZone', { params: { zone }, query: { show_updates } })).body;
  const [plain, updated] = await Promise.all([view(false), view(true)]);
  if (!plain.records || !updated.records || plain.managed_primary_dns === false) {
    $.fail(
      409,
      'conflict',
      `Nameshield does not run the primary server of ${zone}, so its records are not kept there.`,
    );
  }
  const records = await stagedRecords(plain, updated);
  await turnFor(records.length);
  const [before, after] = differing(plain.records, records);
  const changes = diffRows(await toRows(zone, before, plain.ttl), await toRows(zone, after, updated.ttl));
  known = {
    records,
    changes,
    ttl: updated.ttl,
    pending: changes.length > 0 || updated.status === 'WAITING_VALIDATION',
  };
  return known;
}

async function read(zone, wanted) {
  const { records, ttl } = await readZone(zone);
  return toRows(zone, wanted ? records.filter((record) => nameOf(record) === wanted.name) : records, ttl);
}

function change(call, input) {
  known = undefined;
  return $.call(call, input);
}

async function create(zone, [{ name, type, ttl, inherits, value, data, comment }]) {
  edited = true;
  const body = {
    name: name === '@' ? '' : name,
    type,
    // TXT may have been stored bare, and is sent quoted all the same.
    data: isText(type) ? quoteText(value) : (data ?? value),
    ttl: inherits ? undefined : ttl,
    comment: comment || undefined,
  };
  await change('createRecord', { params: { zone }, body }).catch((error) => {
    if (error.status === 422 && !ZONE_TTLS.includes(ttl)) error.detail += ` Try a TTL of ${ZONE_TTLS.join(', ')}.`;
    throw error;
  });
}

function remove(zone, { id }) {
  edited = true;
  return change('deleteRecord', { params: { zone, id } });
}

/** Who made an edit is not shown, so only a refusal hints that none of those waiting is ours. */
function publish(zone) {
  return change('validate', { params: { zone }, query: OWN_EDITS }).catch((error) => {
    if (edited || error.status !== 422) throw error;
    const why = "The pending edits may be another user's, which are approved or cancelled in Nameshield's console.";
    $.fail(409, 'pending-changes', `Nothing in ${zone} was published: ${error.detail} ${why}`, {
      vendor_code: error.vendor_code,
    });
  });
}

const { write, undo } = stagedRows({ read, create, remove });

export const driver = {
  types: TYPES,
  ttl: {
    min: 1,
    nearest: (ttl) => ZONE_TTLS.findLast((each) => each <= ttl) ?? ZONE_TTLS[0],
    get default() {
      return known?.ttl;
    },
  },
  refuse: refuseApexNs,
  read,
  write,
  staging: {
    isPending: async (zone) => (await readZone(zone)).pending,
    isSetPending: async (zone, concerns) => (await readZone(zone)).changes.some(concerns),
    changes: async (zone) => (await readZone(zone)).changes,
    publish,
    discard: (zone) => change('cancel', { params: { zone }, query: OWN_EDITS }),
    undo,
  },
};
