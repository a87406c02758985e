import { expect, onTestFinished, test } from 'vitest';
import { startNameshield } from '#simulators/nameshield/index.js';
import { startNicru } from '#simulators/nicru/index.js';
import { folder } from '../config/folder.ts';
import { accountAt, KEY, startApi } from '../conformance/vendor-bridge.ts';
import { shell } from './zone-fixture.ts';

test('an apply with nothing to change publishes what an earlier one left pending', async () => {
  const simulator = await startNicru({ sample: true, rateLimit: false });
  const bridge = await startApi([accountAt('nicru', simulator)]);
  onTestFinished(() => bridge.close().then(simulator.close));
  const Z = simulator.sample.zone;
  const where = {
    cwd: folder({ z: 'new 600 A 192.0.2.1' }),
    env: { RAML_BRIDGE_URL: bridge.url, RAML_BRIDGE_KEY: KEY, Z },
  };
  const apply = (flags) => shell(`rb zone apply $Z z --no-prune ${flags}`, where).ended;
  const isPending = async () => (await bridge.api('GET', `/zones/${Z}/pending`)).body.pending;

  expect((await apply('--no-publish')).stdout).toContain('Staged, not published: 1 created');
  expect(await isPending()).toBe(true);
  // This vendor cannot tell whose edits they are.
  expect(await apply('')).toMatchObject({ code: 1, stderr: expect.stringMatching(/are pending in .* Add --force/) });
  expect([(await apply('--force')).code, await isPending()]).toEqual([0, false]);
});

test('a plan shows a deletion that is pending, and does not call the zone up to date', async () => {
  const simulator = await startNameshield({ rateLimit: false });
  const bridge = await startApi([accountAt('nameshield', simulator)]);
  onTestFinished(() => bridge.close().then(simulator.close));
  const records = ['www', 'old'].map((name) => ({ name, type: 'A', ttl: 600, data: '192.0.2.1' }));
  simulator.state.addZone('example.com', records);
  await bridge.api('DELETE', '/zones/example.com/records/old/A?publish=false');
  const where = {
    cwd: folder({ z: 'www 600 A 192.0.2.1' }),
    env: { RAML_BRIDGE_URL: bridge.url, RAML_BRIDGE_KEY: KEY },
  };

  const { code, stdout } = await shell('rb zone plan example.com z --no-prune --detailed-exitcode', where).ended;
  expect(stdout).toMatch(/Already pending.*\n- old +A +600 +192\.0\.2\.1\n\nNo changes.* not published/);
  expect(code).toBe(2);
});
