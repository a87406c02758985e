import { beforeAll, expect } from 'vitest';
import { button, eventually, field, HOSTILE, rowsOf, sees, test, useDashboard } from './dashboard.ts';

const { portfolio, newOwner, open } = useDashboard({ vendors: ['gandi'] });
let user: Awaited<ReturnType<typeof newOwner>>;
beforeAll(async () => {
  user = await newOwner();
});

const REFUSED = / 4\d\d .*\/records\?/;

/** A zone for one test, and its editor. `held()` is what the vendor has. */
async function openZone(name, options) {
  const zone = portfolio.simulators.gandi.state.addZone(name, [
    { name: '@', type: 'MX', ttl: 3600, values: ['10 mx.example.net.'] },
    ...['api', 'old', 'www'].map((label) => ({ name: label, type: 'A', ttl: 3600, values: ['192.0.2.1'] })),
  ]);
  const page = await open(user, `zones/${name}?account=gandi`, options);
  const held = () => Object.fromEntries(zone.sets.map((set) => [`${set.name} ${set.type}`, set.values.join()]));
  return { page, zone, held };
}

async function add(page, name, type, value) {
  await button(page, 'Add a record').click();
  await field(page, 'Name').fill(name);
  await field(page, 'Type').fill(type);
  await field(page, 'Value 1').fill(value);
  await button(page, 'Add to the plan').click();
}

async function edit(page, set, value) {
  await button(page, `Edit ${set}`).click();
  await field(page, 'Value 1').fill(value);
  await button(page, 'Add to the plan').click();
}

async function planOf(page) {
  const changes = await page.getByRole('list', { name: 'Changes' }).locator('> li').allInnerTexts();
  return changes.map((change) => change.replace(/\s+/g, ' ').trim()).sort();
}

test('edits survive a reload, are shown as a plan, and reach the vendor only when it is applied', async () => {
  const { page, held } = await openZone('plan.example');
  const before = held();
  await add(page, 'Bücher.plan.example.', 'a', ' 192.0.2.9 ');
  await edit(page, 'api A', '192.0.2.2');
  await button(page, 'Delete old A').click();
  await page.reload();
  await sees(page, '3 edits not applied');

  await button(page, 'Review the plan').click();
  await eventually(() => planOf(page)).toEqual([
    expect.stringMatching(/^Add xn--bcher-kva A \+ 192\.0\.2\.9/),
    'Change api A − 192.0.2.1 + 192.0.2.2 TTL 3600',
    'Delete old A − 192.0.2.1 − TTL 3600',
  ]);
  expect(held()).toEqual(before);

  await button(page, 'Apply 3 changes').click();
  await sees(page, 'Applied 3 changes.');
  expect(held()).toEqual({ ...before, 'api A': '192.0.2.2', 'old A': undefined, 'xn--bcher-kva A': '192.0.2.9' });
  expect(await button(page, 'Review the plan').count()).toBe(0);
});

test('a plan is not applied to a zone that has changed since, and the newcomer survives', async () => {
  const { page, zone, held } = await openZone('moved.example', { refusals: [REFUSED] });
  await button(page, 'Delete old A').click();
  await button(page, 'Review the plan').click();
  await button(page, 'Apply 1 change').waitFor();
  zone.put({ name: 'newcomer', type: 'A', values: ['192.0.2.7'] });

  await button(page, 'Apply 1 change').click();
  await sees(page, 'The zone changed after that plan was made');
  expect(held()).toHaveProperty(['old A']);
  await button(page, 'Apply 1 change').click();
  await sees(page, 'Applied 1 change.');
  expect(Object.keys(held()).sort()).toEqual(['@ MX', 'api A', 'newcomer A', 'www A']);
});

test('a set that someone else changed meanwhile is replaced only with consent', async () => {
  const { page, zone, held } = await openZone('overtaken.example');
  await edit(page, 'api A', '192.0.2.2');
  zone.put({ name: 'api', type: 'A', ttl: 3600, values: ['192.0.2.3'] });
  await button(page, 'Review the plan').click();
  await sees(page, 'api A has changed since you edited it');
  expect(await button(page, 'Apply 1 change').isDisabled()).toBe(true);
  await page.getByLabel('I understand').check();
  await button(page, 'Apply 1 change').click();
  await sees(page, 'Applied 1 change.');
  expect(held()['api A']).toBe('192.0.2.2');
});

test('a bad value is refused by its record’s name, and no edit is lost', async () => {
  const { page, held } = await openZone('bad.example', { refusals: [REFUSED] });
  const before = held();
  await edit(page, 'api A', '192.0.2.2');
  await edit(page, 'www A', '192.0.2');
  await button(page, 'Review the plan').click();
  await sees(page.getByRole('alert'), /^www A.*"192\.0\.2"/);
  await button(page, 'Cancel').click();
  await sees(page, '2 edits not applied');
  expect(held()).toEqual(before);
});

test('markup in a value stays text in the plan, the zone, the events and the audit log', async () => {
  const { page } = await openZone('markup.example');
  const showsText = async (scope) => {
    await sees(scope, HOSTILE);
    expect(await page.locator('img[src="x"]').count()).toBe(0);
  };
  await user.api('POST', '/syncs', {});
  await eventually(async () => (await user.api('GET', '/accounts/gandi')).body.sync.status).toBe('synced');
  await add(page, 'note', 'TXT', HOSTILE);
  await button(page, 'Review the plan').click();
  await showsText(page.getByRole('list', { name: 'Changes' }));
  await button(page, 'Apply 1 change').click();
  await sees(page, 'Applied 1 change.');
  await showsText(page.getByRole('table'));
  expect((await user.api('GET', '/zones/markup.example/records/note/TXT')).body.values).toEqual([HOSTILE]);

  await page.goto(`${portfolio.url}/#/events?domain=markup.example`);
  await page.getByText('1 record set').click();
  await showsText(page);
  await page.goto(`${portfolio.url}/#/audit?domain=markup.example`);
  await button(page, 'Details of PUT /v1/zones/markup.example/records').click();
  await showsText(page.getByRole('region', { name: 'Sent' }));
});

test('a change made through the API appears in the open editor, beside the edits', async () => {
  const { page } = await openZone('live.example');
  await user.api('POST', '/syncs', {});
  await eventually(async () => (await user.api('GET', '/accounts/gandi')).body.sync.status).toBe('synced');
  await edit(page, 'api A', '192.0.2.2');
  await page.waitForLoadState('networkidle');
  await user.api('PUT', '/zones/live.example/records/www/A', { values: ['192.0.2.8'], ttl: 600 });
  await eventually(() => rowsOf(page, 'Records')).toEqual(
    expect.arrayContaining(['www A 600 192.0.2.8', 'api Edited A 3600 192.0.2.2']),
  );
});
