// The invented vendor of docs/adding-a-vendor.md, and that page's steps. The packaging check follows them too.
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { curl, launch, urlOf } from '../cli/binary.js';
import { consoleSteps, pattern, readPage } from '../support/manual.js';
import { reply, startService } from '../support/service.js';

const USUAL_URL = 'http://127.0.0.1:8080';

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

/** In a folder where `npx raml-bridge` is there to run. */
export async function tryAddingVendor(cwd) {
  const page = readPage('docs/adding-a-vendor.md');
  const files = [...page.matchAll(/Save this as `(.+?)`.*?```\w+\n(.*?)```/gs)];
  assert.equal(String(files.map(([, name]) => name)), 'acme.raml,acme-records.js,raml-bridge.yaml');
  for (const [, name, text] of files) writeFileSync(join(cwd, name), text);

  const mx = { id: 8, host: '@', type: 'MX', ttl: 600, data: '10 mx.example.net' };
  const rows = [{ id: 7, host: 'www', type: 'A', ttl: 600, data: '192.0.2.1' }, mx];
  const vendor = await startService();
  vendor.handle(acme(rows));
  // Offline, so that npx can only run what is installed.
  const env = { ACME_ORIGIN: vendor.url, no_proxy: '*', npm_config_offline: 'true' };
  const [setUp, ...steps] = consoleSteps(page);
  let gateway;
  let url;
  try {
    for (const step of steps) {
      const [command, ...shown] = step.split('\n');
      if (command.endsWith(' serve')) {
        gateway = launch('sh', ['-c', `${setUp}${command} --port 0`], { cwd, env });
        url = await urlOf(gateway);
      } else {
        const { stdout, stderr } = await launch('sh', ['-c', setUp + command.replace(USUAL_URL, url)], { cwd, env })
          .ended;
        assert.match(stdout, pattern(shown.join('\n')), `${command}\n${stdout}${stderr}`);
      }
    }
    assert.deepEqual(rows, [mx, { id: 102, host: 'www', type: 'A', ttl: 600, data: '192.0.2.2' }]);
    const get = (path) => curl(`${setUp}curl -H "Authorization: Bearer $ADMIN_KEY" ${url}/v1${path}`);
    assert.equal((await get('/domains/example.com')).status, 501);
    assert.equal(JSON.parse((await get('/vendors')).body).items.at(-1).title, 'Acme DNS');
  } finally {
    await Promise.all([gateway?.kill(), vendor.close()]);
  }
}
