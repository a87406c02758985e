import { publicSet } from '../record-sets.js';
import { inTurns } from '../turns.js';

export function publicChanges(zone, changes) {
  const records = $.link('zones', zone, 'records');
  return inTurns(changes, (change) => {
    const { name, type, before, values } = change;
    const href = `${records}/${encodeURIComponent(name)}/${encodeURIComponent(type)}`;
    const action = !before ? 'create' : values.length > 0 ? 'update' : 'delete';
    return {
      action,
      name,
      type,
      before: before ? linked(before, href) : null,
      after: values.length > 0 ? linked(change, href) : null,
    };
  });
}

function linked(set, href) {
  const shown = publicSet(set);
  shown.href = href;
  return shown;
}
