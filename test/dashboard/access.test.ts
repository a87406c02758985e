import { expect } from 'vitest';
import { PASSWORD } from '../support/portfolio.js';
import { startService } from '../support/service.js';
import { button, eventually, field, HOSTILE, namesOf, rowsOf, sees, test, useDashboard } from './dashboard.ts';

const { portfolio, newOwner, open } = useDashboard({
  vendors: ['gandi', 'porkbun'],
  config: ({ gandi: { oauth } }) => ({
    services: { gandi: { oauth: { clientId: oauth.clientId, clientSecret: oauth.clientSecret } } },
    webhooks: { allow: ['127.0.0.1'] },
  }),
});

/** A session can end while the page's reads and its socket are on their way. */
const CUT_OFF = [/ 401 /, /WebSocket/];

test('the first admin is made with the token, signs out, and signs in again', async () => {
  const page = await open(undefined, 'keys', { refusals: CUT_OFF });
  await field(page, 'Set-up token').fill(` ${await portfolio.users.setup.newToken()} `);
  await field(page, 'Email').fill('first@example.com');
  await field(page, 'Password').fill(PASSWORD);
  await button(page, 'Make the admin').click();
  await button(page, 'Sign out').click();

  await page.getByRole('heading', { name: 'Sign in' }).waitFor();
  expect(await page.getByText('Sign up').count()).toBe(0);
  await field(page, 'Email').fill('first@example.com');
  await field(page, 'Password').fill('not the password');
  await page.keyboard.press('Enter');
  await sees(page.getByRole('alert'), /password/);
  await field(page, 'Password').fill(PASSWORD);
  await page.keyboard.press('Enter');
  await page.getByRole('heading', { name: 'API keys' }).waitFor();
});

test('a session that is ended elsewhere brings back the sign-in form', async () => {
  const user = await newOwner([]);
  const page = await open(user, '', { refusals: CUT_OFF });
  await sees(page, 'No domains yet');
  await user.session('DELETE', '/session');
  await page.goto(`${portfolio.url}/#/keys`);
  await sees(page, 'Your session has ended.');
});

test('each vendor’s form has the fields that it declares, and hides the secret ones', async () => {
  const user = await newOwner([]);
  const page = await open(user, 'accounts');
  const { items } = (await user.api('GET', '/vendors')).body;
  expect(items.length).toBeGreaterThan(10);
  for (const { title, credentials, one_of } of items) {
    await button(page, 'Connect an account').click();
    await button(page, title).click();
    await field(page, 'Account name').waitFor();
    const shown = await page
      .locator('dialog .field input')
      .evaluateAll((inputs) => inputs.map((input) => `${input.labels[0].textContent}: ${input.type}`));
    const otherWays = one_of.flat().filter((name) => !one_of[0].includes(name));
    const declared = credentials
      .filter(({ name }) => !otherWays.includes(name))
      .map(({ label, secret }) => `${label}: ${secret ? 'password' : 'text'}`);
    expect(shown.sort(), title).toEqual(['Account name: text', ...declared].sort());
    await page.keyboard.press('Escape');
  }
});

test('wrong credentials are refused in the form; right ones connect, fill the list, and can be removed', async () => {
  const page = await open(await newOwner([]), '', { refusals: [/ 4\d\d .*\/v1\/accounts$/] });
  await page.getByRole('link', { name: 'Connect an account' }).click();
  await button(page, 'Gandi').click();
  await field(page, 'Account name').fill('work');
  await field(page, 'Personal access token').fill('wrong-token');
  await button(page, 'Connect').click();
  await page.getByRole('alert').waitFor();

  await field(page, 'Personal access token').fill(`${portfolio.simulators.gandi.credentials.token} `);
  await button(page, 'Connect').click();
  await eventually(() => rowsOf(page, 'Accounts')).toEqual(['Gandi · work Healthy just now']);
  await page.getByRole('link', { name: 'Domains' }).click();
  await eventually(() => namesOf(page)).toContain('gandi-demo.example');

  await page.getByRole('link', { name: 'Accounts' }).click();
  await button(page, 'Disconnect work').click();
  await button(page, 'Disconnect').click();
  await sees(page, 'No accounts yet');
});

test('“Connect with Gandi” goes to the vendor and back, whether access is denied or allowed', async () => {
  portfolio.simulators.gandi.oauth.callbackUrl = `${portfolio.url}/v1/oauth/callback`;
  const page = await open(await newOwner([]), 'accounts', { refusals: [/favicon\.ico$/] });
  const answer = async (decision) => {
    await button(page, 'Connect an account').click();
    await button(page, 'Gandi').click();
    await button(page, 'Connect with Gandi').click();
    await button(page, decision).click();
  };
  await answer('Deny');
  await sees(page, 'Access was not granted');
  await answer('Allow');
  await sees(page, 'gandi is connected.');
  await eventually(() => rowsOf(page, 'Accounts')).toEqual(['Gandi Healthy just now']);
});

test('a key is shown once, does what was chosen, and dies when it is revoked; its name stays text', async () => {
  const page = await open(await newOwner(['gandi']), 'keys');
  await button(page, 'Make a key').click();
  await field(page, 'Name').fill(HOSTILE);
  await field(page, 'May do').selectOption('Read zones and edit their records');
  await button(page, 'Make the key').click();
  const key = await field(page, 'Key').inputValue();
  const api = portfolio.withKey(key);
  expect((await api('PUT', '/zones/example.com/records/www2/A', { values: ['192.0.2.1'] })).status).toBeLessThan(300);
  expect((await api('GET', '/domains')).status).toBe(403);

  await button(page, 'Close').click();
  await button(page, `Revoke ${HOSTILE}`).click();
  await page.getByRole('heading', { name: `Revoke ${HOSTILE}?` }).waitFor();
  expect(await page.content()).not.toContain(key);
  await button(page, 'Revoke').click();
  await eventually(() => namesOf(page, 'Keys')).toEqual(['test']);
  expect((await api('GET', '/zones')).status).toBe(401);
});

test('a webhook is added, tested and deleted', async ({ onTestFinished }) => {
  const receiver = await startService();
  onTestFinished(() => receiver.close());
  const page = await open(await newOwner([]), 'alerts');
  await button(page, 'Add a webhook').click();
  await field(page, 'URL').fill(`${receiver.url}/hook`);
  await button(page, 'Save').click();
  expect(await field(page, 'Secret').inputValue()).toMatch(/^whsec_/);
  await button(page, 'Close').click();
  await button(page, `Deliveries to ${receiver.url}/hook`).click();
  await button(page, 'Send a test').click();
  await sees(page, 'The test was delivered.');
  await button(page, 'Close').click();
  await button(page, `Delete ${receiver.url}/hook`).click();
  await button(page, 'Delete').click();
  await sees(page, 'No webhooks yet');
});

test('an admin adds a user, who changes their password and has no list of users', async () => {
  const page = await open(await portfolio.admin(), 'users');
  await button(page, 'Add a user').click();
  await field(page, 'Email').fill('added@example.com');
  await field(page, 'First password').fill(PASSWORD);
  await button(page, 'Add').click();
  await eventually(() => namesOf(page, 'Users')).toContain('added@example.com');

  const theirs = await open({ session: await portfolio.signIn('added@example.com') }, 'profile');
  await field(theirs, 'Current password').fill(PASSWORD);
  for (const label of ['New password', 'New password, again']) await field(theirs, label).fill('another passphrase');
  await button(theirs, 'Change the password').click();
  await sees(theirs, 'Your password is changed.');
  expect(await theirs.getByRole('link', { name: 'Users' }).count()).toBe(0);
  await expect(portfolio.signIn('added@example.com', 'another passphrase')).resolves.toBeDefined();
});
