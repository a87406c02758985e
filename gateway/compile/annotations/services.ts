import type { Bucket, Call, Service } from '../../plan/service.js';
import type { ScriptTable } from '../scripts/script-table.js';
import { type Entry, itemsOf, type Node } from '../source/node.js';
import { readAuth, readCredentials, readOneOf } from './service-auth.js';
import { readCall, readPaging, readWireFormat } from './service-calls.js';
import { readProbe } from './service-probe.js';
import type { Values } from './values.js';

const KEYS = [
  ...(['title', 'baseUrl', 'sandboxUrl', 'credentials', 'oneOf', 'auth', 'encoding', 'decoding'] as const),
  ...(['envelope', 'callback', 'paging', 'timeout', 'rateLimit', 'breaker', 'probe', 'calls'] as const),
];
const BREAKER = { failures: 5, pauseMs: 5000 };

/** One entry of `(x-proxy-services)`. */
export function readService({ key, value }: Entry, values: Values, scripts: ScriptTable): Service {
  const fields = values.fields(value, `the service "${key.text}"`, KEYS);
  const credentials = readCredentials(fields.credentials, values);
  const paging = fields.paging && readPaging(fields.paging, values);
  const calls = values.entries(fields.calls, 'calls').map((call) => readCall(call, { paging, credentials }, values));
  return {
    name: key.text,
    title: values.text(fields.title, 'title'),
    baseUrl: values.url(fields.baseUrl, 'baseUrl'),
    sandboxUrl: values.url(fields.sandboxUrl, 'sandboxUrl'),
    credentials,
    oneOf: fields.oneOf && readOneOf(fields.oneOf, credentials, values),
    auth: fields.auth && readAuth(fields.auth, credentials, values, scripts),
    ...readWireFormat(fields, values),
    timeoutMs: values.duration(fields.timeout, 'timeout'),
    envelope: fields.envelope && scripts.add(fields.envelope, 'script'),
    callback: fields.callback && scripts.add(fields.callback, 'script'),
    rateLimit: itemsOf(fields.rateLimit).map((bucket) => readBucket(bucket, calls, values)),
    breaker: readBreaker(fields.breaker, credentials.length > 0, values),
    probe: readProbe(fields.probe, calls, values),
    calls,
  };
}

function readBucket(node: Node, calls: Call[], values: Values): Bucket {
  const given = values.fields(node, 'a rate limit', ['limit', 'per', 'calls', 'counts', 'by']);
  if (!given.limit || !given.per)
    values.problems.error(node, 'A rate limit needs a limit and a per', 'Write { limit: 100, per: 1m }.');
  if (given.calls && itemsOf(given.calls).length === 0)
    values.problems.error(given.calls, 'This rate limit would count nothing', 'Leave "calls" out to count them all.');
  const names = calls.map(({ name }) => name);
  return {
    limit: values.count(given.limit, 'limit') ?? 1,
    perMs: values.duration(given.per, 'per') ?? 1,
    calls: given.calls && itemsOf(given.calls).flatMap((item) => values.choice(item, 'call', names) ?? []),
    counts: values.choice(given.counts, 'thing to count', ['requests', 'errors']) ?? 'requests',
    by: values.choice(given.by, 'owner of the limit', ['account', 'address']) ?? 'account',
  };
}

function readBreaker(node: Node | undefined, byDefault: boolean, values: Values): Service['breaker'] {
  if (node?.kind !== 'map') return (values.flag(node, 'breaker') ?? byDefault) ? BREAKER : undefined;
  const { failures, pause } = values.fields(node, 'breaker', ['failures', 'pause']);
  return {
    failures: values.count(failures, 'failures') ?? BREAKER.failures,
    pauseMs: values.duration(pause, 'pause') ?? BREAKER.pauseMs,
  };
}
