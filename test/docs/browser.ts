import { faultsOf } from '../support/browser.ts';

/** Opens a docs page. `faults` gathers console errors, dialogs, and requests that start otherwise than `home`. */
export async function openDocs(browser, url, home = `${new URL(url).origin}/`) {
  const page = await browser.newPage({ viewport: { width: 900, height: 600 } });
  const faults = faultsOf(page, [home]);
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

export function closeOperations(page) {
  return page
    .locator('.opblock.is-open .opblock-summary-control')
    .evaluateAll((all) => all.map((each) => each.click()));
}

/** Fills in the fields of one scheme in the Authorize dialog, and logs out of any other. */
export async function authorize(page, scheme, ...values) {
  await page.locator('.scheme-container .authorize').click();
  const logout = page.locator('.auth-container button:text-is("Logout")');
  while ((await logout.count()) > 0) await logout.first().click();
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
