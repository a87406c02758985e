import type { Config } from './config.js';
import { read } from './read-values.js';
import type { Setting } from './setting.js';

const ESCAPING = 'with any of / ? # % in the password percent-encoded';

/** The servers that nodes share. Their URLs hold passwords, so no message quotes one. */
export function readServers(fields: { database?: Setting; redis?: Setting }): Pick<Config, 'database' | 'redis'> {
  const database = read(
    fields.database,
    `a URL such as postgres://user:password@host:5432/name, ${ESCAPING}`,
    (text) => (isServerUrl(text, /^postgres(?:ql)?:\/\/[^/?#]*(?:\/[^/?#@]*)?(?:\?[^#@]*)?$/) ? text : undefined),
  );
  const redis = fields.redis?.kind === 'map' ? fields.redis.fields(['url', 'prefix'], ['url']) : { url: fields.redis };
  const url = read(redis.url, `a URL such as redis://:password@host:6379/0 or rediss://host, ${ESCAPING}`, (text) =>
    isServerUrl(text, /^rediss?:\/\/[^/?#]+(?:\/\d*)?(?:\?family=[046])?$/) ? text : undefined,
  );
  const prefix = read(redis.prefix, 'up to 64 letters, digits, dots, hyphens and underscores', (text) =>
    /^[\w.-]{1,64}$/.test(text) ? text : undefined,
  );
  return { ...(database && { database }), ...(url && { redis: { url, prefix: prefix ?? 'raml-bridge' } }) };
}

/** The shape keeps a piece of a password that was not encoded from passing for a host or a name, which are shown. */
export function isServerUrl(text: string, shape: RegExp): boolean {
  try {
    decodeURIComponent(text);
    return shape.test(text) && URL.canParse(text);
  } catch {
    return false;
  }
}
