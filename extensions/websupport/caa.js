// A CAA record is listed without its flags and tag. The listing's filters can still tell them.
import { invalid, isAbsent, shown } from '../lib/input.js';
import { quoteWhole } from '../lib/txt.js';
import { storedValue } from '../lib/values.js';
import { unless } from '../lib/vendor.js';

const FILTERS = [
  { field: 'tag', key: 'filters[tag][]', choices: ['issue', 'issuewild', 'iodef'] },
  { field: 'flags', key: 'filters[flags]', choices: ['0', '128'] },
];

function isWhole({ content }) {
  return /^\d+ \w+ "/.test(content);
}

function isUntold(record) {
  return !isWhole(record) && (isAbsent(record.flags) || isAbsent(record.tag));
}

/** A choice counts only if it alone finds the record, so filters that are ignored or refused tell nothing. */
export async function findCaaFields(service, records) {
  for (const { field, key, choices } of FILTERS) {
    const untold = records.filter(isUntold);
    if (untold.length === 0) return;
    const filtered = (choice) =>
      $.call('listRecords', { params: { service }, query: { 'filters[type][]': 'CAA', [key]: choice } });
    const answers = await Promise.all(choices.map((choice) => unless('invalid-value', filtered(choice))));
    if (answers.includes(undefined)) return;
    for (const record of untold) {
      const found = choices.filter((_, index) => answers[index].body.some(({ id }) => `${id}` === `${record.id}`));
      if (found.length !== 1) continue;
      record[field] = found[0];
    }
    if (untold.every((record) => isAbsent(record[field]))) return;
  }
}

/** Where flags or tag stay unknown, the id keeps records of the same content apart. */
export function caaValue(record) {
  const { id, flags, tag, content } = record;
  if (isWhole(record)) return storedValue('CAA', content);
  const quoted = /^".*"$/.test(content) ? content : quoteWhole(content);
  return isUntold(record) ? `? ? ${quoted} ; record ${id}` : storedValue('CAA', `${flags} ${tag} ${quoted}`);
}

/** A value that matches no record may still be one of the untold, and skipping it would pass for its removal. */
export function checkCaaRemoval(records, remove) {
  const unmatched = remove.find((value) => !records.some((record) => caaValue(record) === value));
  if (unmatched !== undefined && records.some(isUntold)) {
    invalid(`Websupport does not tell which CAA record is ${shown(unmatched)}. Give the value as a read shows it.`);
  }
}
