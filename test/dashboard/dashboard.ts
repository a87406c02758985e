import { afterAll, test as anyTest, beforeAll, expect, onTestFinished, vi } from 'vitest';
import { faultsOf, findBrowser, launch } from '../support/browser.ts';
import { usePortfolio } from '../support/portfolio.js';

const executable = findBrowser();

export const test = anyTest.skipIf(!executable);
export const PHONE = { viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true };
export const HOSTILE = '<img src=x onerror=alert(1)></td>&amp;';
export const SIGNED_OUT = / 401 .*\/v1\/session$/;

/** One gateway and one browser for a test file. `options` are those of `startPortfolio`. */
export function useDashboard(options) {
  const portfolio = usePortfolio(options);
  let browser: Awaited<ReturnType<typeof launch>> | undefined;
  beforeAll(async () => {
    if (executable) browser = await launch(executable);
  });
  afterAll(() => browser?.close());

  /** A user with a synced account at each of `vendors`. */
  async function newOwner(vendors = Object.keys(portfolio.simulators), fields = {}) {
    const user = await portfolio.newUser(fields);
    for (const vendor of vendors) {
      const { credentials } = portfolio.simulators[vendor];
      const answer = await user.session('POST', '/accounts', { id: vendor, vendor, credentials });
      expect(answer.status, answer.text).toBe(201);
    }
    const synced = async () =>
      (await user.api('GET', '/accounts')).body.items.every(({ sync }) => sync.status === 'synced');
    await vi.waitUntil(synced, { timeout: 60_000, interval: 20 });
    return user;
  }

  /**
   * Opens a place in a fresh browser profile, signed in if there is a `user`. The test then fails on any console error,
   * CSP violation or request elsewhere. Chromium logs each refused request, so a test lists its own in `refusals`.
   */
  async function open(user, place = '', { refusals = [], url = portfolio.url, ...device } = {}) {
    const defaults = { viewport: { width: 1280, height: 900 }, locale: 'en-US', timezoneId: 'UTC' };
    const context = await browser.newContext({ ...defaults, ...device });
    if (user) {
      const [name, value] = user.session.headers.cookie.split('=');
      await context.addCookies([{ name, value, url }]);
    }
    const page = await context.newPage();
    const origins = [url, ...Object.values(portfolio.simulators).map(({ origin }) => origin)];
    const faults = faultsOf(
      page,
      origins.map((origin) => `${origin}/`),
    );
    onTestFinished(async () => {
      await context.close();
      expect(faults.filter((fault) => !refusals.some((refusal) => refusal.test(fault)))).toEqual([]);
    });
    await page.goto(`${url}/#/${place}`);
    return page;
  }

  return { portfolio, newOwner, open };
}

export function button(scope, name) {
  return scope.getByRole('button', { name, exact: true });
}

export function field(scope, label) {
  return scope.getByLabel(label, { exact: true });
}

export function sees(scope, text) {
  return scope.getByText(text).first().waitFor();
}

export function eventually(read) {
  return expect.poll(read, { timeout: 20_000, interval: 20 });
}

/** The text of each row of a table's body, with single spaces. */
export async function rowsOf(page, name) {
  const rows = await page.getByRole('table', { name }).locator('tbody tr').allInnerTexts();
  return rows.map((row) => row.replace(/\s+/g, ' ').trim());
}

export async function namesOf(page, table = 'Domains') {
  return (await rowsOf(page, table)).map((row) => row.split(' ')[0]);
}

export function inDays(days) {
  return new Date(Date.now() + days * 86_400_000);
}

/** The next request that `picks` chooses has its effect, and the browser never gets the answer. */
export async function loseAnswer(page, picks) {
  let lost = false;
  await page.route(picks, async (route) => {
    if (lost || route.request().method() === 'GET') return route.fallback();
    lost = true;
    await route.fetch();
    await route.abort('connectionreset');
  });
}
