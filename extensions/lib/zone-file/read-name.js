// Names as a zone file spells them. `place` is `{zone, origin, line}`; the origin has no final dot, and the root is ''.
import { toIpv4 } from '../addresses.js';
import { shown } from '../input.js';
import { relativeTo, toHostName } from '../names.js';
import { refuse } from './refuse.js';

/** Endings that hardly any name within a zone has. `dev`, `app` and the countries' codes are often such labels. */
const PUBLIC_ENDING = /\.(?:com|net|org|io)$/;
const WILDCARD = { wildcard: true };

/** The whole name, with no final dot. */
export function fullName(word, place) {
  const { zone, origin, line } = place;
  if (word === '@') return origin;
  if (word === '.') return '';
  const name = toHostName(word.includes('\\') ? unescaped(word, line) : word, WILDCARD) ?? refuse(line, noName(word));
  if (word.endsWith('.') || origin === '') return name;
  if (relativeTo(zone, name) && relativeTo(zone, origin)) refuseAsSlip(word, name, place);
  const full = `${name}.${origin}`;
  return full.length <= 253 ? full : refuse(line, `${shown(word)} makes a name of over 253 characters.`);
}

/** A record's own name, relative to the zone. */
export function ownerName(word, place) {
  const { zone, line } = place;
  const name = fullName(word, place);
  if (name.includes('.*')) refuse(line, noName(`${name}.`));
  return (
    relativeTo(zone, name) ??
    refuse(
      line,
      `${shown(`${name}.`)} is not in the zone ${zone}. Check the name, its final dot, and any $ORIGIN above it.`,
    )
  );
}

/** A name in a record's data, with its final dot. */
export function targetName(word, place) {
  if (place.wholeTargets && word.includes('.') && !toIpv4(word)) return `${fullName(word, { ...place, origin: '' })}.`;
  const name = fullName(word, place);
  if (!word.endsWith('.') && place.origin !== '') {
    if (toIpv4(word)) refuse(place.line, `This record needs a host name, not the address ${word}.`);
    const relative = name.slice(0, -place.origin.length - 1);
    const ownEnding = place.zone.slice(place.zone.lastIndexOf('.'));
    if (PUBLIC_ENDING.test(relative) || relative.endsWith(ownEnding)) refuseAsSlip(word, relative, place);
  }
  return `${name}.`;
}

/** BIND would add the origin without a word, and so take a site or its mail off the air. */
function refuseAsSlip(word, name, { origin, line }) {
  refuse(
    line,
    `${shown(word)} has no final dot, so it means ${name}.${origin}. Add the dot, or write that whole name if you mean it.`,
  );
}

function unescaped(word, line) {
  return word.replace(/\\(\d{3}|\D)/g, (_, escaped) => {
    const character = escaped.length === 3 ? String.fromCharCode(escaped) : escaped;
    return /[\w*-]/.test(character) ? character : refuse(line, noName(word));
  });
}

function noName(word) {
  return `${shown(word)} is not a possible name. Between its dots, a name has 1 to 63 letters, digits, "-" or "_", and it may start with "*.".`;
}
