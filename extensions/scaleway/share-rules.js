// The API gives rules to a set, and Scaleway to each record. This decides which value carries which.
import { invalid } from '../lib/input.js';

export function isSame(a, b) {
  return JSON.stringify(a) === JSON.stringify(b);
}

function areAlike(holders, name) {
  return holders.every(({ options }) => isSame(options?.[name], holders[0].options?.[name]));
}

/**
 * The set's values after a change, as `{value, options, row?}`. A rule that is new, or that every value had, goes to
 * every value. Otherwise a value that stays keeps what it had, and new ones inherit only a rule that would be left with none.
 */
export function shareRules({ before, keep, add, options: wanted = {} }) {
  const stillWanted = ({ options = {} }) =>
    Object.fromEntries(Object.entries(options).filter(([name]) => wanted[name]));
  const kept = keep.map((row) => ({ value: row.value, options: stillWanted(row), row }));
  const added = add.map((value) => ({ value, options: {} }));
  const all = [...kept, ...added];

  for (const [name, rule] of Object.entries(wanted)) {
    const carriers = kept.filter(({ options }) => options[name]);
    const changed = !isSame(rule, before?.options?.[name]);
    if (changed && !areAlike(carriers, name)) {
      invalid(`The values of this set each have their own "${name}". To replace them all, first set it to null.`);
    }
    let takers = changed ? carriers : [];
    if (carriers.length === 0) takers = changed ? all : added;
    if (areAlike(before?.rows ?? [], name)) takers = all;
    for (const taker of takers) taker.options[name] = rule;
  }

  const clash = all.map(({ options }) => Object.keys(options)).find((names) => names.length > 1);
  if (clash) invalid(`A Scaleway record takes one rule, not ${clash.join(' and ')}. Set the other to null.`);
  return all;
}
