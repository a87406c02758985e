import { expect, test } from 'vitest';
import { read, start, ZONE } from './client.js';

test.each([
  [{ ApiUser: undefined }, 1010101],
  [{ ApiKey: undefined }, 1010102],
  [{ UserName: undefined }, 1010103],
  [{ Command: undefined }, 1010104],
  [{ ClientIp: undefined }, 1010105],
  [{ ApiKey: 'other' }, 1011102],
  [{ Command: 'namecheap.domains.setAutoRenew' }, 1011104],
  [{ ClientIp: '2001:db8::1' }, 1011105],
  [{ ClientIp: '192.0.2.9' }, 1011150],
  [{ UserName: 'other' }, 1016103],
])('%o is error %i under HTTP 200', async (params, error) => {
  const { call } = await start();
  expect(await call('domains.getList', params)).toMatchObject({ http: 200, status: 'ERROR', error });
});

test('the query and a form body mix, names match in any case, and other bodies are ignored', async () => {
  const { url, auth } = await start();
  const { ClientIp, ...rest } = auth;
  const target = `${url}?${new URLSearchParams({ ...rest, ClientIP: ClientIp })}`;
  const body = new URLSearchParams({ Command: 'namecheap.domains.getList' });
  expect((await read(await fetch(`${target}&${body}`))).one('RequestedCommand').text).toBe('namecheap.domains.getlist');
  expect((await read(await fetch(target, { method: 'POST', body }))).status).toBe('OK');
  expect((await read(await fetch(target, { method: 'POST', body: String(body) }))).error).toBe(1010104);
});

test.each([
  [{}, { http: 405, status: undefined }],
  [{ throttleInXml: true }, { http: 200, error: 500000 }],
])('with %j the 51st call in a minute is throttled and does no work', async (options, expected) => {
  const { call, setHosts, zone } = await start({ rateLimit: true, ...options });
  for (let n = 0; n < 50; n++) expect((await call('users.getBalances')).status).toBe('OK');
  expect(await setHosts([], 'NONE')).toMatchObject(expected);
  expect(zone.hosts).toHaveLength(2);
});

test('a failed read comes with a result that looks like an empty zone', async () => {
  const { call, state } = await start();
  state.failNext('namecheap.domains.dns.getHosts', 3050900);
  expect((await call('domains.getList')).status).toBe('OK');
  const failed = await call('domains.dns.getHosts', ZONE);
  expect([failed.error, failed.all('DomainDNSGetHostsResult').length, failed.all('host')]).toEqual([3050900, 1, []]);
  expect((await call('domains.dns.getHosts', ZONE)).all('host')).toHaveLength(2);
  expect(() => state.failNext('getHosts')).toThrow('There is no command getHosts');
});

test('a declined write says OK with a false flag', async () => {
  const { setHosts, state, zone } = await start();
  state.declineNext('namecheap.domains.dns.setHosts');
  const answer = await setHosts([], 'NONE');
  expect([answer.status, answer.one('DomainDNSSetHostsResult').IsSuccess, zone.hosts.length]).toEqual([
    'OK',
    'false',
    2,
  ]);
});

test('a fault can single out one command', async () => {
  const { call, setHosts, faults, zone } = await start();
  faults.inject({ containing: 'dns.setHosts', reset: 'after' });
  expect((await call('domains.dns.getHosts', ZONE)).status).toBe('OK');
  await expect(setHosts([], 'NONE')).rejects.toThrow('fetch failed');
  expect(zone.hosts).toEqual([]);
});

test('the demo zone can be written back as it was read', async () => {
  const { call, setHosts, sample, zone, state } = await start({ sample: true });
  expect(sample).toEqual({ zone: 'namecheap-demo.example', domain: 'namecheap-demo.example' });
  const hosts = (await call('domains.dns.getHosts', { SLD: 'namecheap-demo', TLD: 'example' })).all('host');
  await setHosts(
    hosts.map((host) => [host.Name, host.Type, host.Address, host.TTL, host.MXPref]),
    'MX',
  );
  expect(zone.hosts).toMatchObject(state.zone(sample.zone).hosts.map(({ id, ...host }) => host));
});
