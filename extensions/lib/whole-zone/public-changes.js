import { publicSet } from '../record-sets.js';

export function publicChanges(zone, changes) {
  const records = $.link('zones', zone, 'records');
  return changes.map((change) => {
    const { name, type, before, values } = change;
    const href = `${records}/${encodeURIComponent(name)}/${encodeURIComponent(type)}`;
    const linked = (set) => Object.assign(publicSet(set), { href });
    const action = !before ? 'create' : values.length > 0 ? 'update' : 'delete';
    return {
      action,
      name,
      type,
      before: before ? linked(before) : null,
      after: values.length > 0 ? linked(change) : null,
    };
  });
}
