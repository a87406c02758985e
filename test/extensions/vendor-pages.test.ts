import { expect, onTestFinished, test } from 'vitest';
import { simulators } from '#simulators/index.js';
import { load } from '../config/load.ts';
import { accountAt, KEY, startApi } from '../conformance/vendor-bridge.js';
import { blocksOf, readPage } from '../support/manual.js';

/** The page's account, with the simulator's credentials in the variables that the page names. */
async function accountOnPage({ service, start }) {
  const simulator = await start({ sample: true });
  onTestFinished(() => simulator.close());
  const env = Object.fromEntries(
    Object.entries(simulator.credentials).map(([name, value]) => [`${service}_${name}`.toUpperCase(), value]),
  );
  const [config] = blocksOf(readPage(`docs/vendors/${service}.md`), 'yaml');
  const [account] = load(config, { ...env, ADMIN_KEY: KEY }).config.accounts;
  return accountAt(account.service, simulator, { id: account.id, credentials: account.credentials });
}

test("the account on each vendor's page works", async () => {
  const accounts = await Promise.all(simulators.map(accountOnPage));
  const { api, close } = await startApi(accounts);
  onTestFinished(close);
  for (const [index, { service }] of simulators.entries()) {
    const { id } = accounts[index];
    const { body } = await api('GET', `${service === 'friendhosting' ? '/balances' : '/zones'}?account=${id}`);
    expect.soft(body.items?.[0], `${service}: ${JSON.stringify(body)}`).toMatchObject({ account: id, vendor: service });
  }
});
