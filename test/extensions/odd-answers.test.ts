// Whatever one field of a vendor's answer turns into, the gateway answers, or blames the vendor. It never fails itself.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { simulators } from '#simulators/index.js';
import { accountAt, startApi } from '../conformance/vendor-bridge.js';

const ODD = [undefined, null, 7, 'odd', { odd: 1 }, [null]];
/** A run takes every so-manieth case. `ODD_ANSWERS_STEP=1` takes all, in some minutes. */
const STEP = Number(process.env.ODD_ANSWERS_STEP ?? 13);

const DNS = ['/zones', '/zones/{zone}', '/zones/{zone}/records'];
const DOMAINS = ['/domains', '/domains/{domain}', '/availability/free-name.com'];
const NAMESERVERS = '/domains/{domain}/nameservers';
const READS = {
  gandi: [...DNS, ...DOMAINS, NAMESERVERS, '/domains/{domain}/forwards', '/zones/{zone}/records/@/MX'],
  scaleway: [
    ...[...DNS, ...DOMAINS, NAMESERVERS, '/domains/{domain}/dnssec', '/zones/{zone}/versions'],
    ...['/vendors/scaleway/certificates', '/vendors/scaleway/external-domains'],
  ],
  namecom: [...DNS, ...DOMAINS, NAMESERVERS],
  godaddy: [...DNS, ...DOMAINS, NAMESERVERS],
  wedos: [...DNS, ...DOMAINS, '/balances', '/notifications'],
  websupport: [...DNS, ...DOMAINS, '/vendors/websupport/hostings'],
  porkbun: [...DNS, ...DOMAINS, NAMESERVERS],
  nameshield: [...DNS, ...DOMAINS, '/vendors/nameshield/zones'],
  cloudflare: [...DNS, ...DOMAINS, NAMESERVERS],
  friendhosting: ['/balances', '/hosting/plans', '/hosting/orders'],
};

/** Every place in a value. Of a list's items, only the first to have a field gives it. */
function placesIn(value, path = [], found = new Map()) {
  const kind = path.join().replace(/\b\d+\b/g, '*');
  if (!found.has(kind)) found.set(kind, path);
  if (value && typeof value === 'object') {
    for (const [key, each] of Object.entries(value)) placesIn(each, [...path, key], found);
  }
  return [...found.values()];
}

function withValue(value, [key, ...rest], odd) {
  if (key === undefined) return odd;
  if (!value || typeof value !== 'object') return value;
  return Object.assign(Array.isArray(value) ? [...value] : { ...value }, { [key]: withValue(value[key], rest, odd) });
}

/** Stands before a simulator, keeps its JSON answers, and spoils the one that `spoil` names. */
async function startSpoiler(origin) {
  const state = { answers: [], spoil: undefined };
  const server = createServer(async (request, response) => {
    const { host, connection, ...headers } = request.headers;
    const sent = await buffer(request);
    const answer = await fetch(origin + request.url, {
      method: request.method,
      headers,
      body: sent.length > 0 ? sent : undefined,
    });
    const body = await answer.json();
    const { index, path, odd } = state.spoil ?? {};
    const spoilt = state.answers.push(body) - 1 === index ? withValue(body, path, odd) : body;
    response.writeHead(
      answer.status,
      Object.fromEntries([...answer.headers].filter(([name]) => name !== 'content-length')),
    );
    response.end(JSON.stringify(spoilt));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return { state, origin: `http://127.0.0.1:${server.address().port}` };
}

test.each(Object.keys(READS))('no odd answer of %s is a 500', { timeout: 30_000 + 300_000 / STEP }, async (service) => {
  const simulator = await simulators.find((each) => each.service === service).start({ sample: true, rateLimit: false });
  const { state, origin } = await startSpoiler(simulator.origin);
  const bridge = await startApi([accountAt(service, { origin, credentials: simulator.credentials })]);
  onTestFinished(() => Promise.all([bridge.close(), simulator.close()]));
  const read = (route, spoil) => {
    Object.assign(state, { answers: [], spoil });
    const { zone, domain = zone } = simulator.sample ?? {};
    const path = route.replace('{zone}', zone).replace('{domain}', domain);
    return bridge.api('GET', path, undefined, { 'cache-control': 'no-cache' });
  };

  const failures = [];
  let count = 0;
  for (const route of READS[service]) {
    expect([route, (await read(route)).status]).toEqual([route, 200]);
    const cases = state.answers.flatMap((body, index) =>
      placesIn(body).flatMap((path) => ODD.map((odd) => ({ index, path, odd }))),
    );
    for (const spoil of cases.filter(() => count++ % STEP === 0)) {
      const { status, text } = await read(route, spoil);
      if (status === 500 || /script-failed|internal-error|\[object Object]|"(?:undefined|null|nan)"/i.test(text)) {
        failures.push(`${route} ${spoil.index}:${spoil.path.join('.')}=${JSON.stringify(spoil.odd)} ${status}`);
      }
    }
  }
  expect(count).toBeGreaterThan(100);
  expect(failures.join('\n')).toBe('');
});
