// What stands between a record's owner and its data: a TTL and a class, in either order or left out, and the type.
import { shown } from '../input.js';
import { refuse } from './refuse.js';
import { readTtl } from './ttl.js';
import { typeNamed } from './types.js';

const CLASS = /^(?:IN|CH|CHAOS|CS|HS|HESIOD|ANY|NONE|CLASS\d+)$/i;
const INTERNET = /^(?:IN|CLASS1)$/i;

/** Gives `{ttl, type, data}`. */
export function readHead({ words, indented, line }) {
  let ttl;
  let recordClass;
  for (let at = indented ? 0 : 1; at < words.length; at++) {
    const word = words[at];
    if (ttl === undefined && word[0] <= '9' && word[0] >= '-') ttl = readTtl(word, line);
    else if (recordClass === undefined && (word === 'IN' || CLASS.test(word))) recordClass = word;
    else {
      const type = typeNamed(word) ?? refuseType(word, indented && at === 0, line);
      if (recordClass === undefined) checkOwner(indented ? '' : words[0], line);
      else if (recordClass !== 'IN' && !INTERNET.test(recordClass) && type !== 'TSIG') {
        refuse(line, `The class ${shown(recordClass)} is not supported. Records on the internet have the class IN.`);
      }
      const data = [];
      while (++at < words.length) data.push(words[at]);
      return { ttl, type, data };
    }
  }
  return refuse(line, `${shown(words.join(' '))} is not a whole record. One looks like: www 3600 IN A 192.0.2.1`);
}

function checkOwner(word, line) {
  if (word === 'IN') refuse(line, 'This record has no name. Give it one, or indent it to repeat the name above.');
}

function refuseType(word, mayBeName, line) {
  const advice = mayBeName
    ? 'If it is the name, remove the blanks before it.'
    : 'A record looks like "www 3600 IN A 192.0.2.1", and a comment starts with ";".';
  return refuse(line, `${shown(word)} is not a record type that can be imported. ${advice}`);
}
