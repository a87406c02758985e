import { existsSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { run } from '../../cli/binary.js';
import { testOn } from '../../support/backends.js';
import { startPortfolio } from '../../support/portfolio.js';
import { authorize, connect, decide, dump, NO_CACHE, withClient } from './connect.js';

const [OLD, NEW] = ['0'.repeat(64), 'e'.repeat(64)];

/** A user with credentials at one vendor and a grant at another. */
async function start(config) {
  const portfolio = await startPortfolio({
    vendors: ['gandi', 'porkbun'],
    config: (simulators) => ({ ...withClient(simulators), ...config }),
  });
  onTestFinished(() => portfolio.close());
  const { gandi } = portfolio.simulators;
  gandi.oauth.callbackUrl = `${portfolio.url}/v1/oauth/callback`;
  const { api } = await portfolio.admin();
  await connect(portfolio, api, 'porkbun');
  await authorize(api);
  return {
    portfolio,
    api,
    file: join(portfolio.dataDir, 'master.key'),
    rotate: () => run(['master-key', 'rotate'], { cwd: portfolio.dir }),
    async expectUsable() {
      gandi.grants.expireAccessTokens();
      for (const { sample } of Object.values(portfolio.simulators)) {
        const { status, text } = await api('GET', `/zones/${sample.zone}/records`, undefined, NO_CACHE);
        expect(status, text).toBe(200);
      }
    },
  };
}

test("the config's key is rotated under a running node, and then only the new one opens the store", async () => {
  const { portfolio, api, file, rotate, expectUsable } = await start({ masterKey: OLD });
  expect(await rotate()).toMatchObject({ code: 1, stderr: expect.stringContaining('masterKey: [NEW, OLD]') });
  const before = await dump(portfolio);
  await expect(portfolio.addNode({ masterKey: NEW })).rejects.toThrow(/is not the master key.*Nothing was changed/);
  expect(await dump(portfolio)).toBe(before);

  await portfolio.restart({ masterKey: [NEW, OLD] });
  portfolio.simulators.gandi.oauth.callbackUrl = `${portfolio.url}/v1/oauth/callback`;
  const begun = await api('POST', '/oauth/authorizations', { id: 'gandi', vendor: 'gandi' });
  const wayBack = await decide(begun.body.url);
  expect(await rotate()).toMatchObject({ code: 0, stdout: expect.stringContaining('keep only the first key') });

  // A column that is missing from SEALED_COLUMNS would still have a text under the first data key.
  const after = await dump(portfolio);
  expect(after.match(/(?<=")\d+(?=\.[\w-]{43}\.)/g).join('')).toMatch(/^2{4,}$/);
  await expectUsable();
  await expect(portfolio.addNode({ masterKey: OLD })).rejects.toThrow('is not the master key');
  await portfolio.restart({ masterKey: NEW });
  await expectUsable();
  expect((await api('GET', wayBack)).headers.location).toMatch(/connected=gandi$/);
  expect([existsSync(file), after.includes(NEW), after.includes(OLD)]).toEqual([false, false, false]);
});

test('a rotation leaves a damaged secret as it is, and says so', async () => {
  const { portfolio, api, rotate } = await start({ masterKey: [NEW, OLD] });
  const db = await portfolio.db();
  const stored = () => db.selectFrom('accounts').select('credentials').where('id', '=', 'porkbun').executeTakeFirst();
  const credentials = (await stored()).credentials.slice(0, -8);
  await db.updateTable('accounts').set({ credentials, revision: 2 }).where('id', '=', 'porkbun').execute();
  expect((await rotate()).stdout).toContain('Left 1 secret that did not decrypt.');
  expect(await stored()).toEqual({ credentials });
  expect((await api('GET', '/accounts')).body.items.map(({ status }) => status)).toEqual(['needs_attention', 'ok']);
});

testOn('alone')('the generated file is private, is never replaced by a guess, and is rotated', async () => {
  const { portfolio, file, rotate, expectUsable } = await start();
  const key = readFileSync(file, 'utf8');
  expect([key, statSync(file).mode & 0o777]).toEqual([expect.stringMatching(/^[\da-f]{64}\n$/), 0o600]);

  const before = await dump(portfolio);
  rmSync(file);
  await expect(portfolio.addNode()).rejects.toThrow(/master\.key is missing\. Restore it/);
  expect(existsSync(file)).toBe(false);
  for (const [text, words] of [
    ['', 'must hold a key of 64 hex digits'],
    [key.slice(1), 'must hold a key of 64 hex digits'],
    [NEW, 'Restore the right file. Nothing was changed.'],
  ]) {
    writeFileSync(file, text);
    await expect(portfolio.addNode()).rejects.toThrow(words);
    expect(readFileSync(file, 'utf8')).toBe(text);
  }
  expect(await rotate()).toMatchObject({ code: 1, stderr: expect.stringContaining('Nothing was changed.') });
  expect([readFileSync(file, 'utf8'), await dump(portfolio)]).toEqual([NEW, before]);

  writeFileSync(file, `\ufeff# from the safe\r\n ${key.trim().toUpperCase()} \r\n`, 'utf16le');
  await portfolio.restart();
  expect(await rotate()).toMatchObject({ code: 0, stdout: expect.stringContaining('Back it up.') });
  const rotated = readFileSync(file, 'utf8');
  expect([rotated.length, rotated === key, statSync(file).mode & 0o777]).toEqual([65, false, 0o600]);
  await expectUsable();
  await portfolio.restart({ masterKey: rotated.trim() });
  await expectUsable();
});
