import { readdirSync } from 'node:fs';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { compileShipped } from '#gateway/compile/compile-shipped.js';
import { defaultConfig } from '#gateway/config/default-config.js';
import { simulators } from '#simulators/index.js';
import { BIN, launch } from '../cli/binary.js';
import { folder } from '../config/folder.ts';
import { consoleSteps, pattern, readPage } from '../support/manual.js';
import { examine } from './examine.ts';

const { plan } = await compileShipped();
const start = async (service, options) => ({
  service,
  ...(await simulators.find((each) => each.service === service).start({ sample: true, rateLimit: false, ...options })),
});
const vendors = await Promise.all(simulators.map(({ service }) => start(service)));
afterAll(() => Promise.all(vendors.map(({ close }) => close())));

const accountAt = ({ service, origin, credentials }) => ({ id: service, service, origin, credentials });
const tryAll = (accounts) =>
  examine({
    plan,
    config: { ...defaultConfig('.'), accounts: accounts.map((each) => ({ ...each, sandbox: false, zones: [] })) },
  });
const verdicts = async (accounts) =>
  Object.entries(await tryAll(accounts)).map(([id, { verdict }]) => `${id} ${verdict}`);
const all = (verdict, list = vendors) => list.map(({ service }) => `${service} ${verdict}`);
const reads = () =>
  vendors.map(({ requests }) => requests.splice(0).filter(({ path }) => !path.endsWith('/token')).length);

test('a good account works at every vendor, with one read', async () => {
  expect(await verdicts(vendors.map(accountAt))).toEqual(all('ok'));
  expect(reads()).toEqual(vendors.map(() => 1));
});

test('a wrong secret is told as such at every vendor, and is not shown', async () => {
  const spoil = ([name, value]) => [
    name,
    /token|key|secret|password/.test(name) ? value.replace(/.{4}$/, 'bad0') : value,
  ];
  const accounts = vendors
    .map(accountAt)
    .map((each) => ({ ...each, credentials: Object.fromEntries(Object.entries(each.credentials).map(spoil)) }));
  const findings = await tryAll(accounts);
  expect(Object.entries(findings).map(([id, { verdict }]) => `${id} ${verdict}`)).toEqual(all('credentials'));
  expect(JSON.stringify(findings)).not.toContain('bad0');
});

test.each([
  ['rate-limit', { status: 429, headers: { 'retry-after': '1' } }],
  ['service-down', { status: 502, body: '<html>Bad Gateway</html>' }],
  ['unreadable', { status: 200, headers: { 'content-type': 'text/html' }, body: '<html>Sign in to the Wi-Fi</html>' }],
])('%s is told at every vendor, and the read is not repeated', async (verdict, respond) => {
  reads();
  for (const { faults } of vendors) faults.inject({ respond, path: /(?<!\/token)$/ });
  expect(await verdicts(vendors.map(accountAt))).toEqual(all(verdict));
  expect(reads()).toEqual(vendors.map(() => 1));
});

test('an address that is not listed is told from wrong credentials, at each vendor that has a list', async () => {
  const listing = await Promise.all(
    ['wedos', 'friendhosting', 'porkbun', 'namecheap', 'nameshield'].map((name) =>
      start(name, name === 'nameshield' && { allowedIps: ['192.0.2.1'] }),
    ),
  );
  onTestFinished(() => Promise.all(listing.map(({ close }) => close())));
  const [wedos, friendhosting, porkbun, namecheap] = listing;
  wedos.state.allowedIps = friendhosting.state.allowedIps = ['192.0.2.1'];
  porkbun.state.ipAllowed = false;
  namecheap.credentials = { ...namecheap.credentials, client_ip: '192.0.2.99' };
  expect(await verdicts(listing.map(accountAt))).toEqual(all('address-not-allowed', listing));
});

test('the example of the manual prints what it shows, and stores nothing', async () => {
  const wedos = await start('wedos');
  onTestFinished(wedos.close);
  wedos.state.allowedIps = [];
  const gandi = {
    ...accountAt(vendors.find(({ service }) => service === 'gandi')),
    id: 'main',
    credentials: { token: 'mistyped' },
  };
  const cwd = folder({ 'raml-bridge.yaml': JSON.stringify({ accounts: [gandi, accountAt(wedos)] }) });
  const [command, ...shown] = consoleSteps(readPage('docs/doctor.md'))[0].split('\n');
  const { stdout } = await launch('sh', ['-c', command.replace('raml-bridge', '"$BIN"')], {
    cwd,
    env: { BIN, FORCE_COLOR: '0' },
  }).ended;
  expect(stdout).toMatch(pattern(shown.join('\n')));
  expect(readdirSync(cwd, { recursive: true }).filter((name) => name.includes('store'))).toEqual([]);
});
