import { expect, test } from 'vitest';
import { useBridge } from '../support/setup.js';

const [TRACE, SPAN] = ['0123456789abcdef'.repeat(2), 'fedcba9876543210'];
const PARENT = `00-${TRACE}-${SPAN}-01`;
const OWN = `00-${'1'.repeat(32)}-${SPAN}-00`;
const { service, bridge } = useBridge((url) => ({
  files: {
    'api.raml': `#%RAML 1.0
title: Test
(x-proxy-services): { ${['usual', 'both', 'none'].map((name) => `${name}: { baseUrl: "${url}" }`)} }
/usual: { get: { (x-proxy-target): { service: usual } } }
/both: { get: { (x-proxy-target): { service: both } } }
/none: { get: { (x-proxy-target): { service: none } } }
/own: { get: { (x-proxy-target): { service: both }, (x-proxy-actions): { set: { headers.traceparent: ${OWN} } } } }
/flow:
  get:
    (x-proxy-flow): { service: self, script: "await $.call('GET /usual'); $.reply(204);" }
`,
  },
  config: { services: { both: { traceHeaders: ['traceparent', 'tracestate'] }, none: { traceHeaders: [] } } },
}));

async function arriving(path, headers) {
  service.answer(204);
  expect((await bridge.send('GET', path, { headers })).status).toBe(204);
  return [service.last.headers.traceparent, service.last.headers.tracestate];
}

test.each([
  ['/usual', [PARENT, undefined]],
  ['/flow', [PARENT, undefined]],
  ['/both', [PARENT, 'a=1,b@c=x y']],
  ['/none', [undefined, undefined]],
  ['/own', [OWN, undefined]],
])('%s passes on %j', async (path, expected) => {
  expect(await arriving(path, { traceparent: PARENT, tracestate: ['a=1 ,', 'b@c=x y'] })).toEqual(expected);
});

test('the log has the trace id, and a request without one starts no trace', async () => {
  const answer = await bridge.send('GET', '/none', { headers: { traceparent: PARENT } });
  expect((await bridge.logOf(answer)).trace_id).toBe(TRACE);
  expect(await arriving('/both', {})).toEqual([undefined, undefined]);
});

test.each([
  [PARENT.toUpperCase()],
  [`${PARENT}-more`],
  [`ff${PARENT.slice(2)}`],
  [PARENT.replace(TRACE, '0'.repeat(32))],
  [PARENT.replace(SPAN, '0'.repeat(16))],
  [PARENT.slice(0, -1)],
  [[PARENT, PARENT]],
  [''],
])('%j is dropped, with its tracestate', async (traceparent) => {
  expect(await arriving('/both', { traceparent, tracestate: 'a=1' })).toEqual([undefined, undefined]);
});

test('a later version is passed on without the fields that it adds', async () => {
  expect(await arriving('/usual', { traceparent: `cc${PARENT.slice(2)}-anything` })).toEqual([PARENT, undefined]);
});

test.each([
  ['no equals sign', undefined],
  [Array.from({ length: 33 }, (_, n) => `k${n}=1`).join(), undefined],
  [`a=${'x'.repeat(250)},b=${'x'.repeat(250)},c=${'x'.repeat(250)}`, `a=${'x'.repeat(250)},b=${'x'.repeat(250)}`],
])('a tracestate that is malformed or too long does not pass whole (%#)', async (tracestate, expected) => {
  expect(await arriving('/both', { traceparent: PARENT, tracestate })).toEqual([PARENT, expected]);
});
