import { type AddressRange, parseRange } from '../access/addresses.js';
import { read } from './read-values.js';
import type { Setting } from './setting.js';

export function readRanges(setting: Setting | undefined): AddressRange[] {
  return (setting?.list() ?? []).flatMap(
    (item) => read(item, 'an IP address, or a range such as 10.0.0.0/8', parseRange) ?? [],
  );
}
