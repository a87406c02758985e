import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folder } from '../config/folder.ts';
import { BIN, launch, run } from './binary.js';
import { service, started } from './started.ts';

test("the starter's proxied route does what its comments say", async () => {
  const cwd = folder();
  await run(['init'], { cwd });
  const SHOP_URL = await service((request, response) => {
    response.writeHead(request.url === '/items?q=tea' ? 200 : 404, { 'content-type': 'application/json' });
    response.end('[{"title": "Teapot", "cents": 1250, "supplier": "Kiln"}]');
  });
  const { url } = await started(['serve'], { cwd, env: { SHOP_URL } });
  const response = await fetch(`${url}/v1/products?search=tea&debug=1`);
  expect(await response.json()).toEqual([{ name: 'Teapot', price: 12.5 }]);
});

test('the printed command works for a folder whose name needs quoting', async () => {
  const cwd = folder();
  const { stdout } = await run(['init', "new/it's $HOME"], { cwd });
  const [, command] = stdout.match(/npx raml-bridge (routes.*)/);
  const routes = await launch('sh', ['-c', `"$BIN" ${command}`], { cwd, env: { BIN } }).ended;
  expect(routes.stdout).toContain('GET /v1/greetings/{name}');
});

test('nothing is written if any of the files exists', async () => {
  const cwd = folder({ 'raml-bridge.yaml': '# mine' });
  const { code, stderr } = await run(['init'], { cwd });
  expect([code, stderr]).toEqual([1, expect.stringContaining('overwrite raml-bridge.yaml')]);
  expect(readdirSync(cwd)).toEqual(['raml-bridge.yaml']);
  expect(readFileSync(join(cwd, 'raml-bridge.yaml'), 'utf8')).toBe('# mine');
});
