// From the text of a BIND zone file to record sets. docs/zone-files.md has the rules.

import { shown } from '../input.js';
import { isPlaceholder } from '../placeholders.js';
import { inTurns, turnFor } from '../turns.js';
import { isSingle } from '../values.js';
import { dialectOf, isPlaceholderServer, mendOwner, optionsWith } from './consoles.js';
import { csvEntries, tableHeader } from './csv.js';
import { entriesOf } from './entries.js';
import { readHead } from './read-head.js';
import { fullName, ownerName } from './read-name.js';
import { readValue } from './read-value.js';
import { refuse } from './refuse.js';
import { cleanText } from './saved-text.js';
import { readTtl, toSeconds } from './ttl.js';
import { isGenerated, isKeyType } from './types.js';

/** The characters of a line that counts as one item of a turn. */
const USUAL_LINE = 256;

/**
 * Gives `{name, type, ttl, values, options?, line}` for each set, in the API's spelling and the file's order.
 * `ttl` is undefined where the file gives none. SOA, apex NS and what a signer made are left out.
 * What is not understood ends the request with a 422 that has the `line`.
 */
export async function readZoneFile(saved, zone) {
  const text = cleanText(saved);
  const header = tableHeader(text);
  const file = {
    ...(header ? { wholeTargets: true } : dialectOf(text)),
    zone,
    origin: zone,
    line: 0,
    owner: undefined,
    /** For records that state none: that of `$TTL`, or else the last one stated. */
    ttl: undefined,
    ttlIsFixed: false,
    isSigned: false,
    sets: new Map(),
  };
  const readEntry = (entry) => {
    file.line = entry.line;
    if (entry.words[0][0] === '$') followDirective(entry.words, file);
    else readRecord(entry, file);
  };
  const entries = header ? csvEntries(text, header) : entriesOf(text);
  await inTurns(entries, readEntry, ({ length }) => 1 + Math.floor(length / USUAL_LINE));
  await turnFor(file.sets.size);
  return finishedSets(file);
}

function followDirective([word, ...rest], file) {
  const { line } = file;
  const directive = word.toUpperCase();
  if (directive === '$INCLUDE') refuse(line, '$INCLUDE is not supported. Paste the other file in its place.');
  if (directive === '$GENERATE') refuse(line, '$GENERATE is not supported. Write its records out, one on a line.');
  if (directive !== '$ORIGIN' && directive !== '$TTL') refuse(line, `${shown(word)} is neither $ORIGIN nor $TTL.`);
  if (rest.length !== 1) refuse(line, `${directive} takes one value, as in "$ORIGIN ${file.zone}." or "$TTL 3600".`);
  if (directive === '$ORIGIN') file.origin = fullName(rest[0], file);
  else Object.assign(file, { ttl: readTtl(rest[0], line), ttlIsFixed: true });
}

function readRecord(entry, file) {
  const { line, comment } = entry;
  const { ttl, type, data } = readHead(entry);
  if (type === 'TSIG') return;
  if (!entry.indented) file.owner = ownerName(mendOwner(entry.words[0], type, file), file);
  const name =
    file.owner ?? refuse(line, 'The first record needs a name at the start of its line. "@" is the zone itself.');
  if (ttl !== undefined && !file.ttlIsFixed) file.ttl = ttl;

  if (type === 'SOA') {
    checkSoa(name, data, file);
    // Here BIND falls back on the SOA's last number, and no longer carries a TTL from one record to the next.
    if (file.ttl === undefined) file.ttlIsFixed = true;
  } else if (type === 'NS' && name === '@') {
    if (data.length !== 1 || !isPlaceholderServer(data[0])) readValue(type, data, comment, atRoot(file));
  } else if (isGenerated(type)) file.isSigned ||= type === 'RRSIG';
  else if (!(type === 'A' && isPlaceholder(type, data.join(' ')))) {
    addRecord(name, type, ttl ?? file.ttl, readValue(type, data, comment, file), comment, file);
  }
}

/** For a name that is left out anyway, a missing final dot does no harm. */
function atRoot({ zone, line }) {
  return { zone, line, origin: '' };
}

function checkSoa(name, data, { zone, line }) {
  if (name !== '@') refuse(line, `This SOA starts the zone ${name}.${zone}, but the file was sent to ${zone}.`);
  const isTime = (word) => toSeconds(word) < 2 ** 32;
  if (data.length !== 7 || !/^\d+$/.test(data[2]) || !data.slice(2).every(isTime)) {
    refuse(
      line,
      'An SOA has two names and five numbers, as in: ns1.example.net. admin.example.net. 1 7200 900 1209600 300',
    );
  }
}

function addRecord(name, type, statedTtl, value, comment, file) {
  const { sets, line } = file;
  const ttl = statedTtl === file.automaticTtl ? undefined : statedTtl;
  const key = `${name} ${type}`;
  let set = sets.get(key);
  if (set) {
    if (isSingle(type) && value !== set.values[0]) {
      refuse(line, `${shown(name)} has another ${type} on line ${set.line}, and can have only one.`);
    }
    set.values.push(value);
    if (set.ttl === undefined || ttl < set.ttl) set.ttl = ttl;
  } else {
    set = { name, type, ttl, values: [value], line };
    sets.set(key, set);
  }
  const options = optionsWith(set.options, comment);
  if (options) set.options = options;
}

function finishedSets({ sets, isSigned, flattensCnames = false }) {
  const finished = [];
  for (const set of sets.values()) {
    const { name, type, values } = set;
    if (isSigned && name === '@' && isKeyType(type)) continue;
    const cname = type !== 'CNAME' && name !== '@' && !flattensCnames && sets.get(`${name} CNAME`);
    if (cname) {
      refuse(
        Math.max(cname.line, set.line),
        `${shown(name)} has a CNAME (line ${cname.line}), so it cannot also have ${type} (line ${set.line}). Remove one.`,
      );
    }
    if (values.length > 1) set.values = [...new Set(values)];
    finished.push(set);
  }
  return finished;
}
