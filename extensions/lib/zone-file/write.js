// From record sets to the text of a BIND zone file. docs/zone-files.md has the rules.
import { relativeTo } from '../names.js';
import { isApexNs } from '../record-sets.js';
import { quoteText } from '../txt.js';
import { isText } from '../values.js';
import { apexServers } from './apex-servers.js';
import { commentFor } from './consoles.js';
import { obstacles } from './expressible.js';

const DEFAULT_TTL = 3600;

// The columns are fixed, so that one long name does not move every line of a diff.
const BLANKS = ' '.repeat(32);
const padded = (word, width) => word + BLANKS.slice(0, Math.max(1, width - word.length));

/**
 * The same sets give the same text, in whatever order they and their values come. `sets` has each name and type
 * once.
 */
export function writeZoneFile(zone, sets) {
  const sorted = sets.filter(({ type }) => type !== 'SOA').sort(byNameAndType);
  const omitted = obstacles(sorted, zone);
  const held = sorted.filter((set) => !omitted.has(set));
  const servers = apexServers(zone, held);
  const records = held.filter((set) => !isApexNs(set));

  // With no $TTL and none on the SOA, BIND takes the SOA's last number, and the reader leaves the TTL open.
  const ttl = records.every((set) => Number.isInteger(set.ttl)) ? DEFAULT_TTL : undefined;
  const soa = `${servers.values[0]} hostmaster.invalid. 1 7200 900 1209600 ${DEFAULT_TTL}`;
  const lines = [`$ORIGIN ${zone}.`];
  if (ttl) lines.push(`$TTL ${ttl}`);
  lines.push('', '; The SOA is made up. An import ignores it, and the NS records of the zone itself.');
  addLines(lines, { name: '@', type: 'SOA', ttl, values: [soa] }, zone);
  for (const note of servers.notes) lines.push(`; ${note}`);
  addLines(lines, { name: '@', type: 'NS', ttl: servers.ttl ?? ttl, values: servers.values }, zone);

  if (records.length > 0) lines.push('');
  for (const set of records) addLines(lines, set, zone);

  if (omitted.size > 0) lines.push('', '; A zone file cannot hold these records. An import leaves them as they are.');
  for (const set of sorted) if (omitted.has(set)) addComments(lines, set, omitted.get(set));
  return `${lines.join('\n')}\n`;
}

function addLines(lines, { name, type, ttl, values, options = undefined }, zone) {
  // The reader takes a relative name that ends in the zone's for a missing dot.
  const head = headOf(relativeTo(zone, name) ? `${name}.${zone}.` : name, ttl, type);
  const comment = commentFor(options);
  for (const value of inOrder(values)) lines.push(head + (isText(type) ? quoteText(value) : value) + comment);
}

function addComments(lines, { name, type, ttl, values }, reason) {
  const head = headOf(inert(name), ttl, inert(type));
  for (const value of values.length > 0 ? inOrder(values) : ['']) lines.push(`;  ${head}${inert(value)} ; ${reason}`);
}

function headOf(name, ttl, type) {
  return `${padded(name, 32)}${padded(String(ttl ?? ''), 7)}IN ${padded(type, 6)}`;
}

/** Printable ASCII as it is, and anything else as a JSON string in ASCII, which no program takes for two lines. */
function inert(text) {
  if (/^[ -~]+$/.test(text)) return text;
  return JSON.stringify(text).replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

function compare(a, b) {
  return a < b ? -1 : a > b ? 1 : 0;
}

function byNameAndType(a, b) {
  if (a.name === b.name) return compare(a.type, b.type);
  return a.name === '@' || (b.name !== '@' && a.name < b.name) ? -1 : 1;
}

/** By priority where there is one. */
function inOrder(values) {
  if (values.length === 1) return values;
  const priority = (value) => Number.parseInt(value, 10) || 0;
  return [...values].sort((a, b) => compare(priority(a), priority(b)) || compare(a, b));
}
