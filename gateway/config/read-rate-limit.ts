import type { Bucket } from '../plan/service.js';
import type { Config } from './config.js';
import { read, readBoolean, readCount, readDuration } from './read-values.js';
import type { Setting } from './setting.js';

/** `false` is no bucket at all, and `true` the service's own. */
export function readRateLimit(setting: Setting): Bucket[] | undefined {
  if (setting.kind === 'empty' || setting.kind === 'text') return readBoolean(setting) === false ? [] : undefined;
  return (setting.kind === 'map' ? [setting] : setting.list()).flatMap((item): Bucket[] => {
    const given = item.fields(['limit', 'per'], ['limit', 'per']);
    const [limit, perMs] = [readCount(given.limit, 1_000_000), readDuration(given.per)];
    return limit && perMs ? [{ limit, perMs, counts: 'requests', by: 'account' }] : [];
  });
}

export function readCallerLimits(setting: Setting): Config['rateLimit'] {
  const { perKey, perUser } = setting.fields(['perKey', 'perUser']);
  return { perKey: perKey && readBuckets(perKey), perUser: perUser && readBuckets(perUser) };
}

/** Here `true` has no other limits to stand for. */
function readBuckets(setting: Setting): Bucket[] | undefined {
  if (setting.kind !== 'text') return readRateLimit(setting);
  const expected = 'a map such as { limit: 10, per: 1s }, a list of them, or false';
  return read(setting, expected, (text) => (/^false$/i.test(text) ? [] : undefined));
}
