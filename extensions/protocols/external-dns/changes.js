// From the controller's four lists to what each record set gains and loses. Nothing here makes a call.
import { invalid } from '../../lib/input.js';
import { hostName } from '../hosts.js';
import { isMark, readEndpoint } from './endpoints.js';

const LISTS = { delete: 'remove', updateOld: 'remove', create: 'add', updateNew: 'add' };

/**
 * For each name, its edits `{host, type, mark, add, remove, ttl}`. Those with `mark` are the registry's TXT records
 * about that name, wherever they stand.
 */
export function editsByName(changes) {
  const names = new Map();
  for (const [list, side] of Object.entries(LISTS)) {
    const capitalised = list[0].toUpperCase() + list.slice(1);
    for (const endpoint of [...(changes[list] ?? []), ...(changes[capitalised] ?? [])]) {
      const { host, type, values, ttl, labels } = readEndpoint(endpoint);
      if (host === '') invalid('"dnsName" is missing.');
      if (values.length === 0) continue;
      const owner = type === 'TXT' ? hostName(labels?.ownedRecord) : undefined;
      const mark = owner !== undefined || values.every((value) => isMark(type, value));

      const edits = names.get(owner ?? host) ?? [];
      names.set(owner ?? host, edits);
      let edit = edits.find((each) => each.host === host && each.type === type && each.mark === mark);
      if (!edit) {
        edit = { host, type, mark, add: [], remove: [] };
        edits.push(edit);
      }
      edit[side].push(...values);
      if (side === 'add') edit.ttl ??= ttl;
    }
  }
  return [...names].map(([name, edits]) => ({ name, edits: edits.map((edit) => settled(edit, edits)) }));
}

function settled(edit, siblings) {
  // With no --txt-prefix, older versions want a second mark on a CNAME's own name, where it would keep the CNAME out.
  const yields =
    edit.mark && siblings.some(({ host, type, add }) => host === edit.host && type === 'CNAME' && add.length);
  const add = yields ? [] : edit.add;
  return { ...edit, add, remove: edit.remove.filter((value) => !add.includes(value)), yields };
}

/**
 * The controller never again touches a record that has no mark. So a mark comes before its record and goes after it,
 * and a failure halfway is mended by the next round. What goes makes room first, as when a CNAME replaces an A.
 */
export function inOrder(edits) {
  const rank = ({ mark, add, yields }) => {
    if (mark) return add.length > 0 || yields ? 1 : 3;
    return add.length > 0 ? 2 : 0;
  };
  return edits.filter(({ add, remove }) => add.length + remove.length > 0).sort((a, b) => rank(a) - rank(b));
}
