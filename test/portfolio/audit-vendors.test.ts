import { beforeAll, expect, test } from 'vitest';
import { DNS_VENDORS } from '../conformance/vendors/index.js';
import { usePortfolio } from '../support/portfolio.js';
import { accountsAt, outcomes, runJob } from './bulk-jobs.ts';

const services = DNS_VENDORS.map(({ service }) => service);
const portfolio = usePortfolio({
  vendors: services,
  config: (simulators) => ({ accounts: accountsAt(simulators).map((account) => ({ ...account, rateLimit: false })) }),
});
const api = (...request) => portfolio.api(...request);
const unaudited = {};
beforeAll(async () => {
  unaudited.api = portfolio.api.at(await portfolio.addNode({ audit: { enabled: false } }));
});

/** Makes a write, and gives its entry and the vendor calls that it took. */
async function watched(client, service, ...request) {
  const { requests } = portfolio.simulators[service];
  requests.length = 0;
  const { status, text, headers } = await client(...request);
  expect(status, text).toBeLessThan(300);
  const calls = requests.length;
  const [entry] = (await api('GET', `/audit?request_id=${headers['x-request-id']}`)).body.items;
  return { entry, calls };
}

test.each(DNS_VENDORS)(
  'at $service, the set before is true and costs no call, and a dry run writes nothing',
  async (vendor) => {
    const { service } = vendor;
    const simulator = portfolio.simulators[service];
    const zone = `audit-${service}.example`;
    const path = `/zones/${zone}/records/www/A?account=${service}`;
    const put = (client, last) => watched(client, service, 'PUT', path, { values: [`192.0.2.${last}`] });
    vendor.addZone(simulator, zone, [{ name: 'www', type: 'A', ttl: 3600, value: '192.0.2.1' }]);
    expect((await put(api, 2)).entry.before).toMatchObject({ ttl: 3600, values: ['192.0.2.1'] });
    await api('GET', path);
    await put(unaudited.api, 3);
    const without = await put(unaudited.api, 4);
    const { entry, calls } = await put(api, 5);
    expect([without.entry, calls]).toEqual([undefined, without.calls]);
    expect(calls).toBeLessThanOrEqual(vendor.callsToChangeOneSet);
    expect(entry).toMatchObject({
      account: service,
      before: { values: ['192.0.2.4'] },
      after: { values: ['192.0.2.5'] },
    });

    simulator.requests.length = 0;
    const records = [{ name: 'www', type: 'A', values: ['192.0.2.6'] }];
    const job = await runJob(
      api,
      { action: 'records', records, domains: [{ name: zone, account: service }] },
      '?dry_run=true',
    );
    expect(outcomes(job)).toEqual(['succeeded']);
    expect(job.items[0].result).toMatchObject([{ would_change: true, before: { values: ['192.0.2.5'] } }]);
    expect(simulator.requests.filter(vendor.isWrite)).toEqual([]);
  },
);

const domainsAt = async (service) =>
  (await api('GET', `/domains?account=${service}`)).body.items.filter(({ status }) => /active|unknown/.test(status));
const activeAt = async (service) => (await domainsAt(service))[0];
const readFresh = async (path, client = api) =>
  (await client('GET', path, undefined, { 'cache-control': 'no-cache' })).body;

test.each(['cloudflare', 'gandi', 'godaddy', 'namecom', 'porkbun', 'scaleway', 'websupport'])(
  'at %s, auto-renewal before costs no call',
  async (service) => {
    const { name, auto_renew } = await activeAt(service);
    const patch = (client, on) =>
      watched(client, service, 'PATCH', `/domains/${name}?account=${service}`, { auto_renew: on });
    const without = await patch(unaudited.api, !auto_renew);
    const { entry, calls } = await patch(api, auto_renew);
    expect([entry.before.auto_renew, entry.after.auto_renew, calls]).toEqual([!auto_renew, auto_renew, without.calls]);
  },
);

test.each([
  ['gandi', 1],
  ['godaddy', 1],
  ['namecheap', 0],
  ['namecom', 1],
  ['nameshield', 1],
  ['porkbun', 1],
  ['scaleway', 0],
  ['wedos', 0],
])('at %s, the name servers before cost %i call', async (service, more) => {
  const path = `/domains/${(await activeAt(service)).name}/nameservers?account=${service}&force=true`;
  const at = (host) => ({ nameservers: [`ns1.${host}.example`, `ns2.${host}.example`] });
  await watched(api, service, 'PUT', path, at('first'));
  await watched(unaudited.api, service, 'PUT', path, at('second'));
  // On both nodes, since it leaves the account's list in the cache.
  await readFresh(path, unaudited.api);
  const without = await watched(unaudited.api, service, 'PUT', path, at('third'));
  const present = await readFresh(path);
  const { entry, calls } = await watched(api, service, 'PUT', path, at('fourth'));
  expect([entry.before, calls - without.calls]).toEqual([present, more]);
});

test.each([
  ['gandi', 1],
  ['godaddy', 1],
  ['namecheap', 1],
  ['namecom', 0],
  ['porkbun', 2],
  ['scaleway', 0],
  ['wedos', 1],
])('at %s, the expiry before a renewal costs %i call', async (service, more) => {
  const renew = (client, { name }) =>
    watched(client, service, 'POST', `/domains/${name}/renewals?account=${service}`, { years: 1 });
  const [domain, other] = await domainsAt(service);
  await readFresh(`/domains/${other.name}?account=${service}`, unaudited.api);
  const without = await renew(unaudited.api, other);
  const { expires_at } = await readFresh(`/domains/${domain.name}?account=${service}`);
  const { entry, calls } = await renew(api, domain);
  expect([entry.before.expires_at, calls - without.calls]).toEqual([expires_at, more]);
});
