import { invalid } from '../lib/input.js';
import { refuseApexNs, serveRecords } from '../lib/records.js';
import { cannotTake } from '../lib/set-rules.js';
import { inTurns } from '../lib/turns.js';
import { storedValue } from '../lib/values.js';
import { expected, reportFailure } from '../lib/vendor.js';
import { REDIRECTS, readHosts, writeHosts } from './hosts.js';
import { rewritten, sideEffects } from './rewrite.js';

/** The zone as it is known to be. Undefined while a call is out, so that no write follows one that failed. */
let known;

async function read(zone) {
  known = undefined;
  known = await readHosts(zone);
  return inTurns(known.hosts, (host) => {
    const { name, type, ttl, address, mxPref } = host;
    return { name, type, ttl, value: storedValue(type, type === 'MX' ? `${mxPref} ${address}` : address), host };
  });
}

async function write(zone, changes) {
  const next = rewritten(expected(known), changes);
  known = undefined;
  await writeHosts(zone, next);
  known = next;
}

function refuse(change) {
  const { type, add } = change;
  // It would not come back as it went, and every later write sends back what came.
  if (add.some((value) => /[^ -\ufffd]/.test(value))) return 'a control character, which its XML answers cannot hold';
  if (type === 'MX' && add.some((value) => value.endsWith(' .'))) return 'a null MX';
  if (type !== 'TXT') return refuseApexNs(change);
  if (add.includes('')) return 'empty text';
  return add.some((value) => value.includes('"')) && 'text with a double quote in it';
}

/** An empty zone shows the two records that a new one has. */
function isParking({ name, type, values: [value, another] }) {
  if (another !== undefined) return false;
  if (name === 'www') return type === 'CNAME' && value === 'parkingpage.namecheap.com.';
  return name === '@' && type === 'URL' && value.replace(/\/?(?:\?from=@)?$/, '') === `http://www.${$.params.zone}`;
}

// Deleting one would otherwise seem to succeed.
if ($.method !== 'GET' && $.params.type === 'SRV') invalid(cannotTake('a change to SRV records, which its API hides'));

await serveRecords({
  types: ['A', 'AAAA', 'ALIAS', 'CAA', 'CNAME', 'MX', 'NS', 'TXT', ...REDIRECTS],
  ttl: { min: 60, max: 60000, default: 1800 },
  read,
  refuse,
  looksEmpty: (sets) => sets.length === 2 && sets.every(isParking),
  guard: (changes) => sideEffects(known, rewritten(known, changes)).join(' '),
  write: (zone, change) => write(zone, [change]),
  batch: { write },
}).catch(reportFailure);
