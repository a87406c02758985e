import { createPrivateKey } from 'node:crypto';
import { createClient, Errors } from '@scaleway/sdk-client';
import { Domainv2beta1 } from '@scaleway/sdk-domain';
import { expect, test } from 'vitest';
import { OWNER, start } from './client.js';

const dnsZone = 'example.com';
const domain = 'example.com';
const a = (name, data = '192.0.2.1') => ({ id: '', name, type: 'A', data, ttl: 300, priority: 0 });

async function connect(overrides = {}) {
  const { origin, credentials, state, zone } = await start();
  const client = createClient({
    apiURL: origin,
    accessKey: 'SCW00000000000000000',
    secretKey: credentials.secret_key,
    defaultProjectId: credentials.project_id,
    ...overrides,
  });
  return { dns: new Domainv2beta1.API(client), registrar: new Domainv2beta1.RegistrarAPI(client), state, zone };
}

test('the SDK recognises the errors', async () => {
  const stranger = await connect({ secretKey: '00000000-0000-4000-8000-000000000000' });
  await expect(stranger.dns.listDNSZones({ domain })).rejects.toBeInstanceOf(Errors.DeniedAuthenticationError);
  const { dns } = await connect();
  const write = (change) => dns.updateDNSZoneRecords({ dnsZone, changes: [change] });
  await expect(write({ add: { records: [a('x', 'bad')] } })).rejects.toBeInstanceOf(Errors.InvalidArgumentsError);
  await expect(write({ delete: { id: 'absent' } })).rejects.toBeInstanceOf(Errors.ResourceNotFoundError);
});

test('the SDK creates, renames, clones, refreshes, delegates and deletes zones', async () => {
  const { dns, state } = await connect();
  expect(await dns.createDNSZone({ domain, subdomain: 'dev' })).toMatchObject({ subdomain: 'dev', status: 'active' });
  await dns.updateDNSZone({ dnsZone: 'dev.example.com', newDnsZone: 'qa.example.com' });
  state.addZone('qa.example.com', [{ name: 'x', type: 'A', data: '192.0.2.1' }]);
  await dns.cloneDNSZone({ dnsZone: 'qa.example.com', destDnsZone: 'copy.example.com', overwrite: false });
  expect(state.zone('copy.example.com').find('x', 'A')).toHaveLength(1);
  expect((await dns.refreshDNSZone({ dnsZone, recreateSubDnsZone: true })).dnsZones).toHaveLength(3);
  await dns.deleteDNSZone({ dnsZone: 'qa.example.com' });
  const zones = await dns.listDNSZones({ domain, orderBy: 'subdomain_desc' }).all();
  expect(zones.map(({ subdomain }) => subdomain)).toEqual(['copy', '']);
  const ns = [{ name: 'ns1.example.com', ip: ['192.0.2.53'] }];
  await dns.updateDNSZoneNameservers({ dnsZone, ns });
  expect(await dns.listDNSZoneNameservers({ dnsZone })).toEqual({ ns });
});

test('the SDK pages through records, and restores a version', async () => {
  const { dns, zone } = await connect();
  const weightedConfig = { weightedIps: [{ ip: '192.0.2.2', weight: 3 }] };
  const records = Array.from({ length: 45 }, (_, index) => ({ ...a(`host${index}`), weightedConfig }));
  await dns.updateDNSZoneRecords({ dnsZone, changes: [{ add: { records } }] });
  const listed = await dns.listDNSZoneRecords({ dnsZone, name: '', type: 'unknown' }).all();
  expect(new Set(listed.map(({ id }) => id)).size).toBe(47);
  expect(listed.at(-1)).toMatchObject({ name: 'host9', weightedConfig });

  const set = { id: listed.at(-1).id, records: [a('moved')] };
  await dns.updateDNSZoneRecords({
    dnsZone,
    changes: [{ set }, { delete: { idFields: { name: 'host1', type: 'A' } } }],
  });
  const [latest, first] = await dns.listDNSZoneVersions({ dnsZone }).all();
  expect((await dns.getDNSZoneVersionDiff({ dnsZoneVersionId: latest.id })).changes).toMatchObject([
    { delete: { idFields: { name: 'host1' } } },
    { set: { id: set.id, records: [{ name: 'moved' }] } },
  ]);
  await dns.clearDNSZoneRecords({ dnsZone });
  expect(zone.records).toEqual([]);
  expect(await dns.listDNSZoneVersionRecords({ dnsZoneVersionId: first.id }).all()).toHaveLength(47);
  await dns.restoreDNSZoneVersion({ dnsZoneVersionId: first.id });
  expect(zone.records).toHaveLength(47);
});

test('the SDK imports and exports', async () => {
  const { dns, state, zone } = await connect();
  const content = '$TTL 600\n@ IN SOA a. b. (\n 1 2 3 4 5 )\nwww IN A 192.0.2.1 ; web\n  60 TXT "a;b" "c"\n';
  await dns.importRawDNSZone({ dnsZone, bindSource: { content } });
  const file = await (await dns.exportRawDNSZone({ dnsZone, format: 'bind' })).text();
  expect(file).toContain('www 600 IN A 192.0.2.1\nwww 60 IN TXT "a;b" "c"\n');
  state.importSources.set('ns.example.net', file).set('provider-token', 'moved A 192.0.2.9');
  await dns.importProviderDNSZone({ dnsZone, onlineV1: { token: 'provider-token' } });
  expect(zone.records).toMatchObject([{ name: 'moved' }]);
  await dns.importRawDNSZone({ dnsZone, axfrSource: { nameServer: 'ns.example.net' } });
  expect(zone.records).toMatchObject([{ type: 'A' }, { type: 'TXT' }]);
});

test('the SDK gets TSIG keys, and certificates whose lists hold the private key', async () => {
  const { dns, state } = await connect();
  const key = await dns.getDNSZoneTsigKey({ dnsZone });
  expect(await dns.getDNSZoneTsigKey({ dnsZone })).toEqual(key);
  await dns.deleteDNSZoneTsigKey({ dnsZone });
  expect(await dns.getDNSZoneTsigKey({ dnsZone })).not.toEqual(key);

  expect((await dns.createSSLCertificate({ dnsZone })).status).toBe('new');
  expect((await dns.getSSLCertificate({ dnsZone })).status).toBe('success');
  const [{ privateKey }] = await dns.listSSLCertificates({ dnsZone }).all();
  expect(createPrivateKey(privateKey).asymmetricKeyType).toBe('ec');
  await dns.deleteSSLCertificate({ dnsZone });
  expect(state.certificates.size).toBe(0);
});

test('the SDK searches, buys and renews', async () => {
  const { registrar, state } = await connect();
  const search = async (strictSearch) =>
    (await registrar.searchAvailableDomains({ domains: [domain], strictSearch })).availableDomains;
  const price = { currencyCode: 'EUR', units: 11, nanos: 500_000_000 };
  expect(await search(true)).toMatchObject([{ domain, available: false, tld: { offers: { renew: { price } } } }]);
  expect((await search(false))[0]).toMatchObject({ domain: 'example.net', available: true });

  const camel = (key) => key.replace(/_(.)/g, (_, letter) => letter.toUpperCase());
  const ownerContact = Object.fromEntries(Object.entries(OWNER).map(([key, value]) => [camel(key), value]));
  const { taskId } = await registrar.buyDomains({ domains: ['new.example'], durationInYears: 1, ownerContact });
  expect(await registrar.listTasks().all()).toMatchObject([{ id: taskId, status: 'success' }]);
  const bought = await registrar.getDomain({ domain: 'new.example' });
  expect(bought).toMatchObject({ status: 'active', ownerContact });
  await registrar.renewDomains({ domains: ['new.example'], durationInYears: 2 });
  const [renewed] = await registrar.listDomains({ orderBy: 'domain_desc' }).all();
  expect(renewed.expiredAt.getUTCFullYear()).toBe(bought.expiredAt.getUTCFullYear() + 2);
  expect(state.purchases.map(({ action }) => action)).toEqual(['create', 'renew']);
});

test('the SDK switches auto-renew, the transfer lock and DNSSEC', async () => {
  const { registrar, state } = await connect();
  expect((await registrar.enableDomainAutoRenew({ domain })).autoRenewStatus).toBe('enabled');
  expect((await registrar.disableDomainAutoRenew({ domain })).autoRenewStatus).toBe('disabled');
  await expect(registrar.getDomainAuthCode({ domain })).rejects.toMatchObject({ status: 403 });
  await registrar.unlockDomainTransfer({ domain });
  expect(await registrar.getDomainAuthCode({ domain })).toEqual({ authCode: state.domain(domain).auth_code });
  expect((await registrar.lockDomainTransfer({ domain })).eppCode).toEqual(['clientTransferProhibited']);

  state.holdWork();
  const { dnssec } = await registrar.enableDomainDNSSEC({ domain });
  expect(dnssec).toMatchObject({ status: 'enabling', dsRecords: [{ digest: { type: 'sha_384' } }] });
  await expect(registrar.disableDomainDNSSEC({ domain })).rejects.toBeInstanceOf(Errors.TransientStateError);
  state.finishWork();
  expect((await registrar.getDomain({ domain })).dnssec.status).toBe('enabled');
  expect((await registrar.disableDomainDNSSEC({ domain })).dnssec).toEqual({ status: 'disabling', dsRecords: [] });
  const dsRecord = { keyId: 7, algorithm: 'rsasha256', digest: { type: 'sha_256', digest: 'ab'.repeat(32) } };
  expect((await registrar.enableDomainDNSSEC({ domain, dsRecord })).dnssec.dsRecords).toMatchObject([dsRecord]);
});

test('the SDK adds an external domain, which has a zone once it is validated', async () => {
  const { registrar, state } = await connect();
  const external = { domain: 'example.org' };
  const { validationToken } = await registrar.registerExternalDomain(external);
  const waiting = { isExternal: true, externalDomainRegistrationStatus: { validationToken }, dnsZones: [] };
  expect(await registrar.getDomain(external)).toMatchObject(waiting);
  state.validateExternalDomain('example.org');
  expect(await registrar.getDomain(external)).toMatchObject({ status: 'active', dnsZones: [external] });
  await registrar.deleteExternalDomain(external);
  expect([...state.zones.keys()]).toEqual([domain]);
});
