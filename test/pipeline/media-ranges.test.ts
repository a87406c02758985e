import { expect, test } from 'vitest';
import { proxySpec, useBridge } from '../support/setup.js';

const { bridge, service } = useBridge((url) => ({
  files: {
    'api.raml': proxySpec(
      url,
      `/untyped: { get: { responses: { 200: { body: { "*/*": } } } } }
/typed: { get: { responses: { 200: { body: { "*/*": { properties: { name: string } } } } } } }
/file: { get: { responses: { 200: { body: { "*/*": { type: file } } } } } }
/table:
  get:
    responses:
      200:
        body: { "text/csv; header=present": }
        (x-proxy-actions): { alter: $.body = $.body.toUpperCase() }
`,
    ),
  },
}));

test.each([
  ['/untyped', '{}'],
  ['/typed', '{"name":"a"}'],
  ['/file', '{"name":"a","cost":1}'],
])('JSON under the range of %s comes out as %s, and a picture as it is', async (path, text) => {
  service.answer(200, { name: 'a', cost: 1 });
  expect((await bridge.send('GET', path)).text).toBe(text);
  service.answer(200, 'GIF89a', { 'content-type': 'image/gif' });
  expect((await bridge.send('GET', path)).text).toBe('GIF89a');
});

test('text that a script has seen keeps its documented parameters, and names its charset', async () => {
  service.answer(200, 'é', { 'content-type': 'text/csv' });
  const { text, headers } = await bridge.send('GET', '/table');
  expect([text, headers['content-type']]).toEqual(['É', 'text/csv; header=present; charset=utf-8']);
});
