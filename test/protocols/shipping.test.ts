import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { refusal } from '../config/load.ts';
import { startWorld } from './world.ts';

const tops = ({ plan }) => [...new Set(plan.routes.map(({ path }) => path.split('/')[1]))];

test.each([
  [undefined, ['v1', 'acme', 'nic', 'external-dns']],
  ['builtin:api.raml', ['v1']],
])('with the spec %s the first start is warm', async (spec, served) => {
  const world = await startWorld({}, {}, { spec });
  expect(tops(world)).toEqual(served);
  expect(existsSync(join(world.dir, '.raml-bridge/compiled'))).toBe(false);
});

test('`spec` can pick a protocol, but not without the API', async () => {
  const world = await startWorld({}, {}, { spec: ['builtin:api.raml', 'builtin:protocols/dyndns2.raml'] });
  expect(tops(world)).toEqual(['v1', 'nic']);
  expect((await world.send('GET', '/nic/update')).text).toBe('badauth');
  expect(refusal('spec: builtin:protocols/acme.raml')).toContain('works through builtin:api.raml');
});

test('the docs show the protocols, with one scheme for each way to send a key', async () => {
  const { body } = await (await startWorld({})).send('GET', '/docs/openapi.json');
  expect(Object.keys(body.paths)).toEqual(
    expect.arrayContaining(['/acme/present', '/nic/update', '/external-dns/records']),
  );
  expect(Object.values(body.components.securitySchemes).map(({ scheme }) => scheme)).toEqual(['bearer', 'basic']);
  const { responses } = body.paths['/nic/update'].get;
  expect([401, 'default'].map((status) => responses[status].content['text/plain'].schema.const)).toEqual([
    'badauth',
    '911',
  ]);
});
