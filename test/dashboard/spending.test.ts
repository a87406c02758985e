import { beforeAll, expect, onTestFinished } from 'vitest';
import { synced } from '../portfolio/accounts/connect.js';
import { until } from '../support/until.js';
import { button, eventually, field, loseAnswer, rowsOf, sees, test, useDashboard } from './dashboard.ts';

const { portfolio, newOwner, open } = useDashboard({ vendors: ['gandi', 'porkbun', 'namecom', 'wedos'] });
let user: Awaited<ReturnType<typeof newOwner>>;
beforeAll(async () => {
  user = await newOwner();
});

const LOST = /ERR_CONNECTION_RESET/;
const OWNER = {
  'Given name': 'Test',
  'Family name': 'Owner',
  Email: 'owner@example.com',
  Phone: '+33 1 00 00 00 00',
  Street: '1 Test Street',
  City: 'Paris',
  'Postal code': '75001',
  Country: 'fr',
};

const purchasesOf = (name) => portfolio.simulators.gandi.state.purchases.filter(({ fqdn }) => fqdn === name);
const jobs = async () => (await user.api('GET', '/bulk')).body.items.filter(({ dry_run }) => !dry_run);

async function askToRegister(page, account = 'gandi') {
  await button(page, `Register at ${account}`).click();
  for (const [label, text] of Object.entries(OWNER)) await field(page, label).fill(text);
  await button(page, 'Continue').click();
}

async function askToRenew(page) {
  await button(page, 'Renew…').click();
  await button(page, 'See the price').click();
  await sees(page, 'It cannot be undone');
}

test('prices are compared within each currency', async () => {
  const page = await open(user, 'prices');
  await field(page, 'Domain name').fill(' https://new-shop.example/about ');
  await page.keyboard.press('Enter');
  await eventually(() => rowsOf(page, 'Offers for new-shop.example')).toEqual([
    'Gandi Available 19.80 EUR for 1 year Register…',
    'Porkbun Available 9.95 USD for 1 year Lowest in USD Register…',
    'Name.com Available 18.99 USD for 1 year Register…',
    'WEDOS Available Unknown Register…',
  ]);
});

test('a registration asks first, and a double click buys once', async () => {
  const page = await open(user, 'prices?name=twice.example');
  await askToRegister(page);
  await sees(page, 'This spends up to 19.80 EUR');
  // The Enter that ended the form may still be held down.
  await page.keyboard.press('Enter');
  const orders = [];
  page.on('request', (request) => request.method() === 'POST' && orders.push(request.postDataJSON()));

  await button(page, 'Buy for 19.80 EUR').dblclick();
  await sees(page, /twice\.example is (yours|ordered)/);
  expect(orders).toMatchObject([
    { max_price: { amount: '19.80', currency: 'EUR' }, owner: { phone: '+33.100000000', country: 'FR' } },
  ]);
  expect(purchasesOf('twice.example')).toHaveLength(1);
});

test('a registration whose answer is lost is tried again, and bought once', async () => {
  const page = await open(user, 'prices?name=lost.example', { refusals: [LOST] });
  await loseAnswer(page, ({ pathname }) => pathname === '/v1/domains');
  await askToRegister(page);
  await button(page, 'Buy for 19.80 EUR').click();
  await sees(page, 'this may have gone through');
  expect(purchasesOf('lost.example')).toHaveLength(1);

  await button(page, 'Try again').click();
  await sees(page, /lost\.example is (yours|ordered)/);
  expect(purchasesOf('lost.example')).toHaveLength(1);
});

test('a price that has risen is not paid, but shown to be agreed anew', async () => {
  const { state } = portfolio.simulators.porkbun;
  const page = await open(user, 'prices?name=rising.example', { refusals: [/ 4\d\d .*\/v1\/domains\?/] });
  await askToRegister(page, 'porkbun');
  const usual = state.prices.get('example');
  onTestFinished(() => state.prices.set('example', usual));
  state.prices.set('example', { ...usual, registerCents: 65_000 });
  await button(page, 'Buy for 9.95 USD').click();
  await button(page, 'Buy for 650.00 USD').waitFor();
  expect(state.domains.has('rising.example')).toBe(false);
});

test('a renewal shows its price first, and a double click renews once', async () => {
  const page = await open(user, 'domains/example.net?account=gandi');
  await askToRenew(page);
  await sees(page, 'Renewing 1 domain spends up to 21.60 EUR.');
  expect(purchasesOf('example.net')).toEqual([]);
  await button(page, 'Renew for 21.60 EUR').dblclick();
  await sees(page, 'Processed 1 domain.');
  expect(purchasesOf('example.net')).toMatchObject([{ process: 'renew', years: 1 }]);
  expect(await jobs()).toHaveLength(1);
});

test('a renewal whose answer is lost is not bought again, even after a reload', async () => {
  const page = await open(user, 'domains/example.com?account=gandi', { refusals: [LOST] });
  const before = (await jobs()).length;
  await loseAnswer(page, ({ pathname, search }) => pathname === '/v1/bulk' && search === '');
  await askToRenew(page);
  await button(page, 'Renew for 19.20 EUR').click();
  await sees(page, 'this may have gone through');
  await until(() => purchasesOf('example.com').length === 1);
  // Until the stored list shows the renewal, the gateway itself refuses another.
  await user.api('POST', '/syncs', { account: 'gandi' });
  await synced(user.api);

  await page.reload();
  await askToRenew(page);
  await button(page, 'Renew for 19.20 EUR').click();
  await sees(page, 'Processed 1 domain.');
  expect(await jobs()).toHaveLength(before + 1);
  expect(purchasesOf('example.com')).toHaveLength(1);
});

test('a bulk renewal sums each currency, and leaves out an unknown price unless that is agreed', async () => {
  const page = await open(user, 'domains?q=demo');
  for (const vendor of ['gandi', 'porkbun', 'wedos']) await field(page, `Select ${vendor}-demo.example`).check();
  await button(page, 'Renew').click();
  await field(page, 'Term').selectOption('1');
  await button(page, 'See the price').click();
  await sees(page, /Renewing 2 domains spends up to 19\.99 USD \+ 24\.00 EUR\./);
  expect(await rowsOf(page, 'Results')).toContain('wedos-demo.example wedos Price unknown: left out');

  await page.getByLabel('whose price is unknown').check();
  await sees(page, /Renewing 3 domains spends .*, and an unknown amount for 1 domain/);
  await page.getByLabel('whose price is unknown').uncheck();
  await button(page, 'Renew for 19.99 USD + 24.00 EUR').click();
  await sees(page, 'Processed 2 domains.');
  expect((await rowsOf(page, 'Results')).join()).not.toMatch(/wedos|Failed/);
});

test('auto-renewal, which the registrar charges for, is turned on only after a question', async () => {
  const domain = portfolio.simulators.gandi.state.domain('example.org');
  const page = await open(user, 'domains/example.org?account=gandi');
  await button(page, 'Turn on auto-renew').click();
  await sees(page, 'charge you');
  expect(domain.autorenew).toBe(false);
  await button(page, 'Turn on').click();
  await button(page, 'Turn off auto-renew').waitFor();
  expect(domain.autorenew).toBe(true);
});
