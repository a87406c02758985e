import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runs } from '../support/fuzz.js';
import { expectProblem, useBridge } from '../support/setup.js';

const { bridge, service } = useBridge((url) => ({
  config: { publicUrl: 'https://public.example' },
  files: {
    'api.raml': `#%RAML 1.0
title: Targets
version: v1
baseUri: https://public.example/{version}
(x-proxy-services):
  one: { baseUrl: "${url}/one" }
  two: { baseUrl: "${url}/two/" }
/unbound: { get: }
/kept:
  (x-proxy-target): { service: one }
  get:
  /{id}:
    get:
    /near:
      (x-proxy-target): { service: two, path: "/by/{id}" }
      get:
      put: { (x-proxy-target): { service: one, path: /update, method: POST } }
      /child: { get: }
  /first: { get: }
/jobs:
  (x-proxy-target): { service: two, path: /tasks }
  get:
    queryParameters: { page?: integer }
    (x-proxy-actions): { rename: { query.page: p } }
    responses: { 200: { headers: { Link: string, Location: string } } }
  /{id}: { get: }
  /{id}:cancel: { post: { (x-proxy-target): { service: two, path: "/cancel/{id}" } } }
/files/{file}.{ext}: { get: { (x-proxy-target): { service: one, path: "/{ext}/{file}" } } }
/café: { get: { (x-proxy-target): { service: one } } }
`,
  },
}));

test.each([
  ['GET /kept', 'GET /one/kept'],
  ['GET /kept/7', 'GET /one/kept/7'],
  ['GET /kept/7/near', 'GET /two/by/7'],
  ['GET /kept/7/near/child', 'GET /two/by/7/child'],
  ['PUT /kept/7/near', 'POST /one/update'],
  ['GET /kept/first/near', 'GET /two/by/first'],
  ['GET /jobs/7', 'GET /two/tasks/7'],
  ['POST /jobs/7:cancel', 'POST /two/cancel/7'],
  ['POST /jobs/a:b:cancel', 'POST /two/cancel/a:b'],
  ['GET /files/report.pdf', 'GET /one/pdf/report'],
  ['GET /files/a.b.pdf', 'GET /one/pdf/a.b'],
  ['GET /files/a%2Fb.c.pdf', 'GET /one/pdf/a%2Fb.c'],
  ['GET /caf%C3%A9', 'GET /one/caf%C3%A9'],
  ['GET /kept/a%2Fb%3F%23', 'GET /one/kept/a%2Fb%3F%23'],
  ['GET /kept/a%252Fb', 'GET /one/kept/a%252Fb'],
  ['GET /kept/a@b+c%20%c3%a9', 'GET /one/kept/a@b+c%20%c3%a9'],
  ['GET /kept/a;b\\c', 'GET /one/kept/a%3Bb%5Cc'],
  ['GET /kept/...', 'GET /one/kept/...'],
])('%s goes to %s', async (from, to) => {
  service.answer(204);
  expect((await bridge.send(...from.replace(' ', ' /v1').split(' '))).status).toBe(204);
  expect(`${service.last.method} ${service.last.url}`).toBe(to);
});

test.each(['..', '.', '%2e%2E', '.%2e/near', 'a%2F..%2Fb', '..%5Cb', '../kept', '7/..'])(
  'the dot segment in %s is a 400',
  async (rest) => {
    service.answer(204);
    expectProblem(await bridge.send('GET', `/v1/kept/${rest}`), 400, 'dot-segment');
    expect(service.requests).toEqual([]);
  },
);

test('whatever a parameter holds, the service gets the same values in the same resource, or no call', async () => {
  const unit = fc.constantFrom(
    ...'aa...\\;:%*+"{',
    '%2e',
    '%2F',
    '%5c',
    '%25',
    '%3F',
    '%23',
    '%00',
    '%0A',
    '%C3%A9',
    '%ff',
  );
  const part = fc.string({ unit, minLength: 1, maxLength: 4 });
  const statuses = new Set();
  const property = fc.asyncProperty(fc.constantFrom('jobs', 'files'), part, async (resource, raw) => {
    service.answer(204);
    const { status } = await bridge.send('GET', `/v1/${resource}/${raw}${resource === 'files' ? '.pdf' : ''}`);
    statuses.add(status);
    if (status !== 204) return void expect([status, service.requests]).toEqual([400, []]);
    const arrived = new URL(service.last.url, service.url).pathname.split('/').slice(1).map(decodeURIComponent);
    expect(arrived).toEqual([...(resource === 'files' ? ['one', 'pdf'] : ['two', 'tasks']), decodeURIComponent(raw)]);
  });
  await fc.assert(property, runs(1, 200));
  expect(statuses.size).toBe(2);
});

test.each(['/kept', '/v1/nowhere', '/v1/kept/', '/v1/kept//near', '/v1/KEPT'])('%s is a 404', async (path) => {
  expectProblem(await bridge.send('GET', path), 404, 'not-found');
});

test('an undocumented method is a 405 with Allow, whatever its body', async () => {
  const response = await bridge.send('POST', '/v1/kept/7/near', { json: '{' });
  expectProblem(response, 405, 'method-not-allowed');
  expect(response.headers.allow).toBe('GET, HEAD, PUT');
});

test('a documented route with no binding is a 501', async () => {
  expectProblem(await bridge.send('GET', '/v1/unbound'), 501, 'not-bound');
});

test('a path that is not percent-encoded UTF-8 is a 400', async () => {
  expectProblem(await bridge.send('GET', '/v1/kept/%zz'), 400, 'malformed-request');
});

test.each([
  ['SERVICE/two/tasks/a%2Fb', 'https://public.example/v1/jobs/a%2Fb'],
  ['/two/tasks/7', 'https://public.example/v1/jobs/7'],
  ['tasks/7', 'https://public.example/v1/jobs/7'],
  ['http://tasks.internal/two/tasks/7', 'https://public.example/v1/jobs/7'],
  ['https://elsewhere.example/help', 'https://elsewhere.example/help'],
  ['mailto:help@shop.example', 'mailto:help@shop.example'],
  ['urn:isbn:0451450523', 'urn:isbn:0451450523'],
  ['shopapp://callback?code=1', 'shopapp://callback?code=1'],
  ['shopapp://callback?next=SERVICE/two', undefined],
  ['backend:8080/admin', undefined],
  ['redis://cache:6379', undefined],
  ['postgres://db.internal/shop', undefined],
  ['file:///srv/tasks/7', undefined],
  ['http://backend/admin', undefined],
  ['SERVICE/admin', undefined],
  ['http://10.0.0.7/admin', undefined],
  ['https://elsewhere.example/?next=SERVICE/two', undefined],
])('the Location %s becomes %s', async (location, expected) => {
  service.answer(200, undefined, { location: location.replace('SERVICE', service.url) });
  expect((await bridge.send('GET', '/v1/jobs')).headers.location).toBe(expected);
});

test('a Link gets the public route, with its documented parameters under their public names', async () => {
  const link = `<${service.url}/two/tasks?p=2&token=s>; rel="next, last", <${service.url}/admin>; rel=edit`;
  service.answer(200, undefined, { link });
  const { headers } = await bridge.send('GET', '/v1/jobs');
  expect(headers.link).toBe('<https://public.example/v1/jobs?page=2>; rel="next, last"');
});
