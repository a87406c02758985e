import { compareBy } from '../lib/lists.js';
import { toValue } from './data.js';
import { spellRules } from './rules.js';

/** Sorted, because Scaleway's order changes between calls, and a set shows the rule of its first value that has one. */
export function toRows(records, zone) {
  return records
    .map((record) => {
      const { name, type, ttl, data } = record;
      const rules = spellRules(record, (answer) => toValue(type, answer, zone));
      const options = Object.keys(rules).length > 0 ? rules : undefined;
      return { name, type, ttl, value: toValue(type, data, zone), options, record };
    })
    .sort(compareBy('value'));
}
