import { join } from 'node:path';
import { expect, test } from 'vitest';
import { run } from '../../cli/binary.js';
import { usePortfolio } from '../../support/portfolio.js';

const portfolio = usePortfolio({ vendors: ['gandi', 'porkbun'] });

test("users' accounts are tried only with --users, beside a gateway that runs", async () => {
  const { api, email } = await portfolio.admin();
  for (const vendor of ['gandi', 'porkbun']) {
    const { credentials } = portfolio.simulators[vendor];
    expect((await api('POST', '/accounts', { id: vendor, vendor, credentials })).status).toBe(201);
  }
  portfolio.simulators.porkbun.state.ipAllowed = false;
  const args = ['doctor', '--config', join(portfolio.dir, 'raml-bridge.yaml'), '--json'];
  expect(await run(args)).toMatchObject({ code: 1, stderr: expect.stringContaining('take --users') });
  const { code, stdout } = await run([...args, '--users']);
  expect([code, JSON.parse(stdout).accounts]).toMatchObject([
    1,
    [
      { account: 'gandi', user: email, verdict: 'ok' },
      { account: 'porkbun', user: email, verdict: 'address-not-allowed' },
    ],
  ]);
});
