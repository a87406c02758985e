import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { startFriendhosting } from '#simulators/friendhosting/index.js';
import { startGoDaddy } from '#simulators/godaddy/index.js';
import { startNamecheap } from '#simulators/namecheap/index.js';
import { startNameCom } from '#simulators/namecom/index.js';
import { startPorkbun } from '#simulators/porkbun/index.js';
import { startWebsupport } from '#simulators/websupport/index.js';
import { load } from '../config/load.ts';
import { accountAt, startApi } from '../conformance/vendor-bridge.js';

test.each([
  ['godaddy', startGoDaddy, '/domains'],
  ['namecom', startNameCom, '/domains'],
  ['websupport', startWebsupport, '/domains'],
  ['friendhosting', startFriendhosting, '/balances'],
  ['porkbun', startPorkbun, '/zones'],
  ['namecheap', startNamecheap, '/zones'],
])('the account on the page of %s works', async (service, start, path) => {
  const simulator = await start({ sample: true });
  onTestFinished(() => simulator.close());
  const page = readFileSync(new URL(`../../docs/vendors/${service}.md`, import.meta.url), 'utf8');
  const env = Object.fromEntries(
    Object.entries(simulator.credentials).map(([name, value]) => [`${service}_${name}`.toUpperCase(), value]),
  );
  const [account] = load(/^```yaml\n(.*?)^```/ms.exec(page)[1], env).config.accounts;
  const { id, credentials } = account;
  const { api, close } = await startApi([accountAt(account.service, simulator, { id, credentials })]);
  onTestFinished(close);
  expect((await api('GET', path)).body.items[0]).toMatchObject({ account: id, vendor: service });
});
