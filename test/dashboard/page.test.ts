import { afterAll, beforeAll, expect } from 'vitest';
import { started } from '../cli/started.ts';
import { startService } from '../support/service.js';
import {
  button,
  eventually,
  field,
  HOSTILE,
  namesOf,
  PHONE,
  SIGNED_OUT,
  sees,
  test,
  useDashboard,
} from './dashboard.ts';

const site = await startService();
site.answer(200, '<title>Another site</title>', { 'content-type': 'text/html' });
afterAll(() => site.close());

const { portfolio, newOwner, open } = useDashboard({
  vendors: ['gandi', 'porkbun'],
  config: { cors: { origins: site.url } },
});
const LONG = `${'a'.repeat(63)}.${'b'.repeat(63)}.example`;
let user: Awaited<ReturnType<typeof newOwner>>;
beforeAll(async () => {
  portfolio.simulators.gandi.state.addDomain(LONG);
  portfolio.simulators.gandi.state.addZone(LONG);
  user = await newOwner(undefined, { admin: true });
});

test('the policy allows nothing inline or from elsewhere, and the browser enforces it', async () => {
  const { headers } = await portfolio.send('GET', '/');
  const sources = headers['content-security-policy'].split('; ').flatMap((rule) => rule.split(' ').slice(1));
  expect(new Set(sources)).toEqual(new Set(["'none'", "'self'", "'script'"]));
  expect(headers['content-security-policy']).toMatch(/default-src 'none'.*frame-ancestors 'none'/);

  const page = await open(user, '', { refusals: [/TrustedHTML/] });
  await expect(page.evaluate((text) => document.body.insertAdjacentHTML('beforeend', text), HOSTILE)).rejects.toThrow(
    'TrustedHTML',
  );
});

test('a page of a listed origin may use a key and never the session, and another page neither', async () => {
  const page = await open(user, '', { url: site.url, refusals: [/^request: /, /CORS policy|ERR_FAILED| 401 /] });
  const ask = (path, options) =>
    page.evaluate(
      ([url, init]) =>
        fetch(url, init).then(
          async (answer) => [answer.status, answer.headers.has('x-request-id'), await answer.json()],
          () => 'blocked',
        ),
      [`${portfolio.url}/v1${path}`, options],
    );
  const headers = { ...user.api.headers, 'content-type': 'application/json' };
  const put = (label) =>
    ask(`/zones/example.com/records/${label}/A`, { method: 'PUT', headers, body: '{"values":["192.0.2.1"]}' });

  expect(await put('listed')).toMatchObject([expect.toBeOneOf([200, 201]), true, { name: 'listed' }]);
  expect(await ask('/session')).toMatchObject([401, true, { code: 'unauthorized' }]);
  // Cookies do not go by port, so the browser sends the session's from this page too.
  expect(await ask('/session', { credentials: 'include' })).toBe('blocked');

  await page.goto(site.url.replace('127.0.0.1', 'localhost'));
  expect(await put('unlisted')).toBe('blocked');
  expect((await user.api('GET', '/zones/example.com/records/unlisted/A')).status).toBe(404);
});

test('a field that shows a part of the address follows it', async () => {
  const page = await open(user, 'events?domain=example.net');
  const shown = (label) => eventually(() => field(page, label).inputValue());
  await shown('A whole domain name').toBe('example.net');
  await page.getByRole('link', { name: 'Events' }).click();
  await shown('A whole domain name').toBe('');

  await page.goto(`${portfolio.url}/#/prices?name=first.example`);
  await shown('Domain name').toBe('first.example');
  await page.goto(`${portfolio.url}/#/prices?name=second.example`);
  await shown('Domain name').toBe('second.example');
});

test('a file that the browser has is not sent again', async () => {
  const { headers } = await portfolio.send('GET', '/dashboard/app.js');
  const again = await portfolio.send('GET', '/dashboard/app.js', { headers: { 'if-none-match': `W/${headers.etag}` } });
  expect([headers['cache-control'], again.status]).toEqual(['no-cache', 304]);
});

test('markup in a link or in a vendor’s error stays text', async () => {
  const page = await open(user, `domains/${encodeURIComponent(HOSTILE)}`, { refusals: [/ 4\d\d .*\/v1\/domains\//] });
  await page.getByRole('heading', { name: HOSTILE }).waitFor();
  await page.getByRole('alert').waitFor();

  await page.goto(`${portfolio.url}/#/domains/example.net?account=gandi`);
  portfolio.simulators.gandi.faults.inject({ method: 'PATCH', respond: { status: 400, body: { message: HOSTILE } } });
  await button(page, 'Turn on auto-renew').click();
  await button(page, 'Turn on').click();
  await sees(page.getByRole('alert'), HOSTILE);
  expect(await page.locator('img[src="x"]').count()).toBe(0);
});

test('a bulk change takes the keyboard alone, and the focus is never lost', async () => {
  const page = await open(user);
  const { keyboard } = page;
  const focused = () =>
    page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.textContent.trim());
  const tabTo = async (name) => {
    for (let presses = 0; presses < 15 && (await focused()) !== name; presses++) await keyboard.press('Tab');
    expect(await focused()).toBe(name);
  };
  await sees(page, 'example.net');
  await tabTo('Skip to the content');
  await keyboard.press('Enter');
  expect(await focused()).toBe('Domains');

  await keyboard.press('/');
  await keyboard.type('example.org');
  await eventually(() => namesOf(page)).toEqual(['example.org']);
  await tabTo('Select example.org');
  await keyboard.press('Space');
  await sees(page, '1 selected');
  await keyboard.press('.');
  expect(await focused()).toBe('Auto-renew');
  await keyboard.press('Enter');
  await tabTo('Preview');
  await keyboard.press('Enter');
  await sees(page, 'Checked 1 domain.');
  await tabTo('Apply to example.org');
  await keyboard.press('Enter');
  await sees(page, 'Processed 1 domain.');
  await keyboard.press('Escape');
  await eventually(focused).toBe('Auto-renew');
  expect(portfolio.simulators.gandi.state.domain('example.org').autorenew).toBe(true);
});

test('on a phone the menu reaches every page, none is wider than the screen, and every control has a name', async () => {
  const page = await open(user, '', PHONE);
  const check = async (place) => {
    await eventually(() => page.getByText('Loading').count()).toBe(0);
    expect(await page.evaluate(() => document.documentElement.scrollWidth), place).toBe(PHONE.viewport.width);
    const nameless = /^\s*- (?:button|link|textbox|searchbox|combobox|checkbox)(?! ")(?!.*: \S).*/gm;
    expect((await page.locator('body').ariaSnapshot()).match(nameless), place).toBeNull();
  };
  await sees(page, LONG);
  const links = await page.locator('nav a[href^="#"]').all();
  expect(links).toHaveLength(11);
  for (const link of links) {
    await button(page, 'Menu').tap();
    await link.tap();
    await eventually(() => link.getAttribute('aria-current')).toBe('page');
    await check(page.url());
  }
  for (const [place, text] of [
    [`domains/${LONG}`, 'Edit records'],
    ['zones/gandi-demo.example', 'v=DKIM1'],
    [`prices?name=${'c'.repeat(63)}.example`, '2 answers'],
  ]) {
    await page.goto(`${portfolio.url}/#/${place}`);
    await sees(page, text);
    await check(place);
  }
});

test('the theme follows the system until one is chosen, which is remembered', async () => {
  const page = await open(user, '', { colorScheme: 'dark' });
  const isDark = () => page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)[0]) < 64);
  expect(await isDark()).toBe(true);
  await button(page, 'Theme: system').click();
  await page.reload();
  await button(page, 'Theme: light').waitFor();
  expect(await isDark()).toBe(false);
  await page.emulateMedia({ colorScheme: 'light' });
  await button(page, 'Theme: light').click();
  expect(await isDark()).toBe(true);
});

test('the demo’s printed sign-in opens a full portfolio', async () => {
  const demo = await started(['demo']);
  const [, email, password] = await demo.waitFor(/sign in as (\S+) with the password (\w+)\n/);
  const page = await open(undefined, '', { url: demo.url, refusals: [SIGNED_OUT] });
  await field(page, 'Email').fill(email);
  await field(page, 'Password').fill(password);
  await page.keyboard.press('Enter');
  await sees(page, /\d+ accounts · synced/);
  await eventually(async () => (await namesOf(page)).length).toBeGreaterThan(30);
});
