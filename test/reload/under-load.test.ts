import { expect, test } from 'vitest';
import { startCallers } from './callers.ts';
import { extension, startShop } from './shop.ts';

test.each([
  ['--watch', ['--watch'], () => {}],
  ['SIGHUP', [], (shop) => shop.child.kill('SIGHUP')],
  ['SIGHUP to every process of --workers', ['--workers', '2'], (shop) => shop.signalGroup('SIGHUP')],
])('under steady load, %s loses no request, and gives each one Plan from end to end', async (_, flags, signal) => {
  const shop = await startShop(flags);
  const save = (text, outcome) =>
    shop.after(() => {
      shop.write('bridge.raml', text);
      signal(shop);
    }, outcome);
  const load = startCallers(shop.url);
  await load.reaches(0);
  const release = await shop.holdOne();

  await save(extension(shop.baseUrl, 1), /Reloaded: 1 route\./);
  await load.reaches(1);
  const why = await save(extension(shop.baseUrl, 9).replace('service: back', 'service: bakc'), /Not reloaded/);
  expect(why).toMatch(/bridge\.raml:4:\d+: error: .*"bakc"/);
  expect([await shop.edition(), await shop.edition()]).toEqual([1, 1]);
  await save(extension(shop.baseUrl, 2), /Reloaded: 1 route\./);
  expect([await shop.edition(), await shop.edition()]).toEqual([2, 2]);
  await load.reaches(2);
  expect((await release()).body).toEqual({ id: 'slow', asked: 0, answered: 0 });

  const callers = await load.stop();
  const sent = callers.flat().map(({ id }) => id);
  expect(shop.received.filter((id) => id.startsWith('load')).sort()).toEqual(sent.sort());
  const [kept] = callers;
  expect(new Set(kept.map(({ port }) => port)).size).toBe(1);
  const editions = kept.map(({ edition }) => edition);
  expect(editions.filter((edition, index) => edition !== editions[index - 1])).toEqual([0, 1, 2]);

  shop.child.kill('SIGTERM');
  expect((await shop.ended).code).toBe(0);
});

test('workers keep to one Plan: all refuse what they cannot share, and a replacement runs the newest', async () => {
  const config = 'spec: api.raml\nextensions: [bridge.raml]\n';
  const shop = await startShop(['--workers', '2', '--watch'], { 'raml-bridge.yaml': config });
  await shop.after(() => shop.writeEdition(1), /Reloaded: 1 route/);
  const locked = `${extension(shop.baseUrl, 2)}    (x-proxy-lock): all\n`;
  expect(await shop.after(() => shop.write('bridge.raml', locked), /Not reloaded/)).toMatch(/takes Redis/);

  const [, first, second] = await shop.waitFor(/"pid":(\d+).*?"pid":(\d+)/s);
  process.kill(Number(first), 'SIGKILL');
  await shop.waitFor(/(?:"a worker is serving".*?){3}/s);
  process.kill(Number(second), 'SIGKILL');
  await shop.waitFor(/(?:ended with SIGKILL.*?){2}/s);
  expect(await shop.edition()).toBe(1);
});
