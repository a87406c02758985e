import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

/** The browser that CHROMIUM_PATH names, or else the first on PATH. Only CI may not go without one. */
export function findBrowser(env = process.env) {
  const onPath = (env.PATH ?? '').split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const found = env.CHROMIUM_PATH || onPath.find((path) => existsSync(path));
  if (found) return found;
  const advice = 'Put chromium on PATH, or set CHROMIUM_PATH.';
  if (env.CI === 'true') throw new Error(`The docs page cannot be tested without a browser. ${advice}`);
  // Vitest drops the console output of a file whose tests are all skipped.
  process.stderr.write(`Left out the tests of the docs page: no browser was found. ${advice}\n`);
  return undefined;
}

export function launch(executablePath) {
  return chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
}

/** Opens a docs page. `faults` gathers console errors, dialogs, and requests that start otherwise than `home`. */
export async function openDocs(browser, url, home = `${new URL(url).origin}/`) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
  const faults = [];
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('dialog', (dialog) => faults.push(`dialog: ${dialog.message()}`) && dialog.dismiss());
  await page.route(
    (target) => !target.href.startsWith(home),
    (route) => faults.push(`request: ${route.request().url()}`) && route.abort(),
  );
  await page.goto(url);
  await page.locator('.info .title').waitFor();
  return { page, faults };
}

export async function openOperation(page, operationId) {
  const block = page.locator(`.opblock[id$="-${operationId}"]`);
  await block.locator('.opblock-summary-control').click();
  await block.locator('.responses-wrapper').waitFor();
  return block;
}

/** Fills in the fields of one scheme in the Authorize dialog. */
export async function authorize(page, scheme, ...values) {
  await page.locator('.scheme-container .authorize').click();
  const form = page.locator('.auth-container', { has: page.locator(`h4 code:text-is("${scheme}")`) });
  for (const [index, value] of values.entries()) await form.locator('input').nth(index).fill(value);
  await form.locator('button.authorize').click();
  await page.locator('.close-modal').click();
}

/** Uses try-it-out, and gives the answer as the page shows it. */
export async function tryOut(page, operationId, fill = async () => {}) {
  const block = await openOperation(page, operationId);
  await block.locator('.try-out__btn').click();
  await fill(block);
  await block.locator('.execute').click();
  const answer = block.locator('.live-responses-table tbody');
  return {
    status: Number.parseInt(await answer.locator('.response-col_status').innerText(), 10),
    body: JSON.parse(await answer.locator('.highlight-code pre').innerText()),
  };
}
