import { compareBy } from '../lib/lists.js';
import { inTurns, turnFor } from '../lib/turns.js';
import { toValue } from './data.js';
import { RULE_NAMES, spellRules } from './rules.js';

/** Sorted, because Scaleway's order changes between calls, and a set shows the rule of its first value that has one. */
export async function toRows(records, zone) {
  const rows = await inTurns(records, (record) => {
    const { name, type, ttl, data } = record;
    const isDynamic = RULE_NAMES.some((rule) => record[rule]);
    const options = isDynamic ? spellRules(record, (answer) => toValue(type, answer, zone)) : undefined;
    return { name, type, ttl, value: toValue(type, data, zone), options, record };
  });
  await turnFor(rows.length);
  return rows.sort(compareBy('value'));
}
