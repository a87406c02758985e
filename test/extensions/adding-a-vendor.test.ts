import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadPlan } from '#gateway/compile/load-plan.js';
import { loadConfig } from '#gateway/config/load-config.js';
import { startGateway } from '#gateway/gateway.js';
import { writeFiles } from '../support/bridge.js';
import { send } from '../support/client.js';
import { reply, startService } from '../support/service.js';

const page = readFileSync(new URL('../../docs/adding-a-vendor.md', import.meta.url), 'utf8');

/** Acme as the page's table describes it, with one row a page. */
function acme(rows) {
  return ({ method, url, headers, text }, response) => {
    const { pathname, searchParams } = new URL(url, 'http://acme');
    const pageOf = (key, all) => ({
      total: all.length,
      [key]: all.slice(searchParams.get('page') - 1, searchParams.get('page')),
    });
    if (headers.authorization !== 'Bearer acme-token') return reply(response, 401, { error: 'bad_token' });
    if (pathname === '/zones') return reply(response, 200, pageOf('zones', [{ name: 'example.com' }]));
    if (method === 'GET') return reply(response, 200, pageOf('rows', rows));
    if (method === 'POST') rows.push({ id: 100 + rows.length, ...JSON.parse(text) });
    else
      rows.splice(
        rows.findIndex(({ id }) => pathname.endsWith(`/${id}`)),
        1,
      );
    return reply(response, 204);
  };
}

test('the files on the page add a vendor, with no other change', async () => {
  const files = Object.fromEntries(
    [...page.matchAll(/Save this as `(.+?)`.*?```\w+\n(.*?)```/gs)].map(([, name, text]) => [name, text]),
  );
  expect(Object.keys(files)).toEqual(['acme.raml', 'acme-records.js', 'raml-bridge.yaml']);
  const rows = [
    { id: 7, host: 'www', type: 'A', ttl: 600, data: '192.0.2.1' },
    { id: 8, host: '@', type: 'MX', ttl: 600, data: '10 mx.example.net' },
  ];
  const service = await startService();
  service.handle(acme(rows));
  const dir = writeFiles(files);
  const env = { ACME_TOKEN: 'acme-token', ACME_ORIGIN: service.url, ADMIN_KEY: 'admin-key' };
  const { config } = loadConfig(join(dir, 'raml-bridge.yaml'), env);
  const { plan, diagnostics } = await loadPlan(config);
  expect(diagnostics).toEqual([]);
  const gateway = await startGateway({
    plan,
    config: { ...config, listen: { host: '127.0.0.1', port: 0 }, log: { level: 'silent' } },
  });
  const api = (method, path, json) =>
    send(gateway.url, method, `/v1${path}`, { json, headers: { authorization: 'Bearer admin-key' } });
  try {
    expect((await api('GET', '/zones')).body.items).toMatchObject([{ name: 'example.com', vendor: 'acme' }]);
    expect((await api('PUT', '/zones/example.com/records/www/A', { values: ['192.0.2.2'] })).status).toBe(200);
    expect((await api('GET', '/zones/example.com/records')).body.items).toMatchObject([
      { name: '@', type: 'MX', values: ['10 mx.example.net.'] },
      { name: 'www', type: 'A', ttl: 600, values: ['192.0.2.2'] },
    ]);
    expect((await api('GET', '/domains/example.com')).status).toBe(501);
    expect((await api('GET', '/vendors')).body.items.at(-1)).toMatchObject({ service: 'acme', title: 'Acme DNS' });
  } finally {
    await Promise.all([gateway.close(), service.close()]);
    rmSync(dir, { recursive: true });
  }
});
