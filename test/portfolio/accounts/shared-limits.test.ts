import { expect, test } from 'vitest';
import { usePortfolio } from '../../support/portfolio.js';
import { expectProblem } from '../../support/setup.js';
import { connect } from './connect.js';

const portfolio = usePortfolio({
  vendors: ['namecheap', 'namecom', 'wedos', 'gandi'],
  config: {
    services: { namecom: { rateLimit: { limit: 2, per: '1h' } }, wedos: { rateLimit: true } },
    sync: { every: false },
  },
});
const newApi = async () => (await portfolio.newUser()).api;
const post = (api, vendor, change) =>
  api('POST', '/accounts', {
    id: 'a',
    vendor,
    credentials: { ...portfolio.simulators[vendor].credentials, ...change },
  });

test('two users with the same credentials lose no write to a zone that is rewritten whole', async () => {
  const apis = [await newApi(), await newApi()];
  for (const api of apis) await connect(portfolio, api, 'namecheap');
  const { sample, faults } = portfolio.simulators.namecheap;
  faults.inject({ containing: 'setHosts', delayMs: 30, times: Infinity });
  const path = `/zones/${sample.zone}/records`;
  const names = ['w0', 'w1', 'w2', 'w3'];
  await Promise.all(names.map((name, i) => apis[i % 2]('PUT', `${path}/${name}/A`, { values: ['192.0.2.1'] })));
  const { body } = await apis[0]('GET', path, undefined, { 'cache-control': 'no-cache' });
  expect(body.items.map(({ name }) => name)).toEqual(expect.arrayContaining(names));
});

test("the same credentials share the vendor's rate limit, under any user and id", async () => {
  const statuses = [];
  for (let user = 0; user < 3; user++) statuses.push((await post(await newApi(), 'namecom')).status);
  expect([statuses[0], statuses[2]]).toEqual([201, 429]);
  expect(portfolio.simulators.namecom.requests).toHaveLength(2);
  expectProblem(await post(await newApi(), 'namecom', { token: 'another' }), 422, 'credentials-refused');
});

test.each([
  ['wedos', 'password', 3],
  ['gandi', 'token', 20],
])('at %s a user may get the %s wrong %i times, and others can still connect', async (vendor, field, most) => {
  const api = await newApi();
  for (let tries = 0; tries < most; tries++)
    expectProblem(await post(api, vendor, { [field]: `wrong-${tries}` }), 422, 'credentials-refused');
  const stopped = await post(api, vendor, { [field]: 'wrong-again' });
  expectProblem(stopped, 429, 'rate-limited');
  expect(Number(stopped.headers['retry-after'])).toBeGreaterThan(60);
  expect(portfolio.simulators[vendor].requests).toHaveLength(most);
  expect((await post(await newApi(), vendor)).status).toBe(201);
});
