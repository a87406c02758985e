import { beforeAll, expect } from 'vitest';
import { started } from '../cli/started.ts';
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

const { portfolio, newOwner, open } = useDashboard({ vendors: ['gandi', 'porkbun'] });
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
