import { readFileSync } from 'node:fs';
import { beforeAll, expect } from 'vitest';
import { button, eventually, field, inDays, namesOf, rowsOf, sees, test, useDashboard } from './dashboard.ts';

const { portfolio, newOwner, open } = useDashboard({ vendors: ['gandi', 'porkbun'] });
let user: Awaited<ReturnType<typeof newOwner>>;
beforeAll(async () => {
  user = await newOwner();
});

const BY_EXPIRY = [
  'old-campaign.example',
  'example.net',
  'moved-dns.example',
  'example.org',
  'porkbun-demo.example',
  'gandi-demo.example',
  'side-project.example',
  'café.example',
  'example.com',
];

test('all accounts’ domains are listed, sorted and searched, and a reload keeps the view', async () => {
  const page = await open(user);
  await eventually(() => namesOf(page)).toEqual(BY_EXPIRY);
  expect((await rowsOf(page, 'Domains'))[1]).toMatch(/^example\.net Gandi \w+ \d+, \d{4} in 19 days Off Active$/);

  await button(page, 'Expires').click();
  await eventually(() => namesOf(page)).toEqual(BY_EXPIRY.toReversed());
  await button(page, 'Domain').click();
  await eventually(() => namesOf(page)).toEqual(BY_EXPIRY.toSorted());

  for (const text of ['CAFÉ', 'xn--caf', ' café.example. ']) {
    await field(page, 'Search domains').fill('no such name');
    await sees(page, 'No domain matches');
    await field(page, 'Search domains').fill(text);
    await eventually(() => namesOf(page)).toEqual(['café.example']);
  }
  await field(page, 'Search domains').fill('demo');
  await field(page, 'Account').selectOption('porkbun');
  await page.reload();
  await eventually(() => namesOf(page)).toEqual(['porkbun-demo.example']);
});

test('the figures and the timeline count the domains, and narrow the list', async () => {
  const page = await open(user);
  await button(page, 'Expire within 30 days 2').click();
  await eventually(() => namesOf(page)).toEqual(['example.net', 'moved-dns.example']);
  await button(page, 'Expired: 1 domain').click();
  await eventually(() => namesOf(page)).toEqual(['old-campaign.example']);

  const month = inDays(94).toLocaleDateString('en', { month: 'long', year: 'numeric', timeZone: 'UTC' });
  await button(page, `${month}: 1 domain, 1 with auto-renew off`).click();
  await eventually(() => namesOf(page)).toEqual(['example.org']);
  await button(page, 'Later: 1 domain').click();
  await eventually(() => namesOf(page)).toEqual(['example.com']);
});

async function exportedNames(page) {
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, 'Export CSV').click()]);
  expect(download.suggestedFilename()).toBe('domains.csv');
  return readFileSync(await download.path(), 'utf8')
    .match(/^"?[\w-]+\.\w+/gm)
    .map((name) => name.replace('"', ''));
}

test('the export holds what was searched for', async () => {
  const page = await open(user, 'domains?q=demo');
  expect(await exportedNames(page)).toEqual(['gandi-demo.example', 'porkbun-demo.example']);
});

test('a bulk change is previewed, and then gives a result for each domain', async () => {
  const { gandi } = portfolio.simulators;
  const page = await open(user);
  for (const name of ['example.net', 'example.com', 'café.example']) await field(page, `Select ${name}`).check();
  await field(page, 'Search domains').fill('example.net');
  await sees(page, '3 selected, 2 hidden by the filter');

  await button(page.getByRole('region', { name: 'Selected domains' }), 'Auto-renew').click();
  await button(page, 'Preview').click();
  await sees(page, 'Checked 3 domains.');
  expect(await rowsOf(page, 'Results')).toEqual([
    'example.net gandi Will change',
    'xn--caf-dma.example gandi Will change',
    'example.com gandi Already so',
  ]);
  expect(gandi.state.domain('example.net').autorenew).toBe(false);

  gandi.faults.inject({ method: 'PATCH', path: /xn--caf/, respond: { status: 400, body: { message: 'Not today' } } });
  await button(page, 'Apply to 3 domains').click();
  await sees(page, 'Processed 3 domains.');
  expect(await rowsOf(page, 'Results')).toEqual([
    expect.stringMatching(/^xn--caf-dma\.example gandi Failed .*Not today/),
    expect.stringMatching(/^example\.net gandi (Done|Accepted)/),
    expect.stringMatching(/^example\.com gandi (Done|Accepted)/),
  ]);
  expect(await field(page, 'Progress').evaluate(({ value, max }) => [value, max])).toEqual([3, 3]);
  expect(gandi.state.domain('example.net').autorenew).toBe(true);

  await page.getByRole('dialog').getByRole('link', { name: 'Jobs' }).click();
  await page.getByRole('heading', { level: 1, name: 'Turn auto-renew on' }).waitFor();
  await sees(page, '1 failed');
});

test('name servers and records are changed in bulk', async () => {
  const { state } = portfolio.simulators.gandi;
  const page = await open(user, 'domains?q=example.');
  for (const name of ['example.org', 'example.com']) await field(page, `Select ${name}`).check();
  const apply = async () => {
    await button(page, 'Preview').click();
    await sees(page, 'Checked 2 domains.');
    for (const consent of await page.getByLabel('I have read the warnings').all()) await consent.check();
    await button(page, 'Apply to 2 domains').click();
    await sees(page, 'Processed 2 domains.');
    await button(page, 'Close').click();
  };

  await button(page, 'Records').click();
  await field(page, 'Name').fill('status');
  await field(page, 'Value 1').fill('192.0.2.5');
  await apply();
  await button(page, 'Name servers').click();
  await field(page, 'Name servers').fill('ns1.new.example, ns2.new.example\n');
  await apply();
  for (const name of ['example.org', 'example.com']) {
    expect(state.zone(name).sets.find((set) => set.name === 'status').values).toEqual(['192.0.2.5']);
    expect(state.domain(name).nameservers).toEqual(['ns1.new.example', 'ns2.new.example']);
  }
});

test('what a sync finds appears with no reload', async () => {
  const page = await open(user, 'domains?q=arrival');
  await sees(page, 'No domain matches');
  await sees(field(page, 'Live updates'), 'Live');
  // The page reads everything again when its socket has opened. Only a message can make it read after that.
  await page.waitForLoadState('networkidle');

  portfolio.simulators.gandi.state.addDomain('arrival.example', { endsAt: inDays(50) });
  await user.api('POST', '/syncs', { account: 'gandi' });
  await eventually(() => namesOf(page)).toEqual(['arrival.example']);
});

test('in an outage the domains stay, marked stale, and can be exported; the account shows why', async () => {
  const { faults } = portfolio.simulators.porkbun;
  const page = await open(user, 'domains?q=porkbun');
  faults.inject({ times: Number.POSITIVE_INFINITY, respond: { status: 500, body: 'Down' } });
  await button(page, 'Sync now').click();
  await sees(page, 'porkbun may be out of date');
  await eventually(() => rowsOf(page, 'Domains')).toEqual([expect.stringMatching(/^porkbun-demo.* Active Stale$/)]);
  expect(await exportedNames(page)).toEqual(['porkbun-demo.example']);

  await page.getByRole('link', { name: 'Accounts 1 failing' }).click();
  await eventually(() => rowsOf(page, 'Accounts')).toEqual([
    expect.stringMatching(/^Porkbun Sync failed \w/),
    expect.stringMatching(/^Gandi Healthy/),
  ]);
});
