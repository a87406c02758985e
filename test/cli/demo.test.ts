import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { folder } from '../config/folder.ts';
import { curl } from './binary.js';
import { started } from './started.ts';

test("the printed curl lines work with a key of this run's own, and the demo leaves nothing behind", async () => {
  const [cwd, TMPDIR] = [folder({ 'raml-bridge.yaml': 'not: read' }), folder()];
  const demo = await started(['demo'], { cwd, env: { TMPDIR } });
  const [printed] = await demo.waitFor(/^.*Ctrl-C/s);
  const lines = printed.match(/^curl .*Bearer .*/gm);
  expect(lines).toHaveLength(3);

  const [domains, records, write] = lines;
  expect(JSON.parse((await curl(domains)).body).items.length).toBeGreaterThan(0);
  expect((await curl(records)).body).not.toContain('192.0.2.77"');
  expect([200, 201]).toContain((await curl(write)).status);
  expect((await curl(records)).body).toContain('192.0.2.77"');
  expect((await fetch(`${demo.url}/v1/domains`)).status).toBe(401);
  expect((await fetch(`${demo.url}/docs`)).status).toBe(200);

  const [, key, zone] = /Bearer (\w+)".*\/zones\/([^/]+)/.exec(records);
  const headers = { authorization: `Basic ${btoa(`any:${key}`)}` };
  const updated = await fetch(`${demo.url}/nic/update?hostname=hello.${zone}&myip=192.0.2.77`, { headers });
  expect(await updated.text()).toBe('nochg 192.0.2.77');

  const [, nextKey] = await (await started(['demo'])).waitFor(/Bearer (\w+)"/);
  expect(nextKey).not.toBe(key);

  demo.signalGroup('SIGINT');
  expect(await demo.ended).toMatchObject({ code: 0, stderr: '' });
  expect([readdirSync(cwd), readdirSync(TMPDIR)]).toEqual([['raml-bridge.yaml'], []]);
});
