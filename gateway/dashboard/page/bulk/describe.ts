import type { BulkChange } from '../api/types.js';
import { count } from '../format/text.js';

export function describeChange({ action, auto_renew, nameservers, years, records = [] }: BulkChange): string {
  if (action === 'auto_renew') return `Turn auto-renew ${auto_renew ? 'on' : 'off'}`;
  if (action === 'nameservers') return `Set the name servers to ${nameservers?.join(', ')}`;
  if (action === 'renew') return `Renew for ${count(years ?? 1, 'year')}`;
  return records.map(describeRecord).join('; ');
}

function describeRecord({
  name,
  type,
  values,
  add,
  remove,
  ttl,
  ...rest
}: NonNullable<BulkChange['records']>[number]): string {
  const set = `${name} ${type}`;
  if (rest.delete) return `Delete ${set}`;
  const parts = [
    values && `Set ${set} to ${values.join(', ')}`,
    add && `Add ${add.join(', ')} to ${set}`,
    remove && `Remove ${remove.join(', ')} from ${set}`,
  ].filter(Boolean);
  return `${parts.join('; ') || set}${typeof ttl === 'number' ? `, with TTL ${ttl}` : ''}`;
}
