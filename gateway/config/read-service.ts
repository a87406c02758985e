import type { ServiceConfig } from './config.js';
import { OUTBOUND_KEYS, readOutbound } from './read-outbound.js';
import { readRateLimit } from './read-rate-limit.js';
import { readDuration, readOrigin, readUrl } from './read-values.js';
import type { Setting } from './setting.js';

export function readService(setting: Setting, baseDir: string): ServiceConfig {
  const fields = setting.fields(['baseUrl', 'timeout', 'origin', 'rateLimit', 'oauth', ...OUTBOUND_KEYS]);
  const baseUrl = readUrl(fields.baseUrl);
  const timeoutMs = readDuration(fields.timeout);
  const origin = readOrigin(fields.origin);
  const rateLimit = fields.rateLimit && readRateLimit(fields.rateLimit);
  const client = fields.oauth?.fields(['clientId', 'clientSecret'], ['clientId', 'clientSecret']);
  const [clientId, clientSecret] = [client?.clientId?.text(), client?.clientSecret?.text()];
  return {
    ...(baseUrl && { baseUrl }),
    ...(timeoutMs && { timeoutMs }),
    ...(origin && { origin }),
    ...(rateLimit && { rateLimit }),
    ...(clientId && clientSecret && { oauth: { clientId, clientSecret } }),
    ...readOutbound(fields, baseDir),
  };
}
