import { expect, test } from 'vitest';
import { refused, start } from './client.js';

const NAME = 'new.example';
const ORDER = { domain_name: NAME };

test('registrations are paged by a cursor that must be encoded, until it is empty', async () => {
  const { call, get, registrar, G } = await start({ maxPageSize: 2 });
  for (const [day, name] of ['c', 'a', 'b'].entries()) {
    registrar.addRegistration(`${name}.example`, { createdAt: new Date(Date.UTC(2024, 0, day + 1)), expiresAt: null });
  }
  const first = await call('GET', `${G}/registrations`);
  const { cursor } = first.result_info;
  expect(first.result).toMatchObject([
    { domain_name: 'c.example', created_at: '2024-01-01T00:00:00Z', expires_at: null },
    { domain_name: 'a.example' },
  ]);
  expect((await call('GET', `${G}/registrations?cursor=${cursor}`)).status).toBe(400);
  expect(await call('GET', `${G}/registrations?cursor=${encodeURIComponent(cursor)}`)).toMatchObject({
    result: [{ domain_name: 'b.example' }],
    result_info: { cursor: '' },
  });
  const byName = await get(`${G}/registrations?sort_by=name&direction=desc`);
  expect(byName.map(({ domain_name }) => domain_name)).toEqual(['c.example', 'b.example']);
});

test('a check gives reasons and leaves malformed names out, and what it refuses cannot be bought', async () => {
  const { call, registrar, G } = await start();
  registrar.taken.add('b.com');
  registrar.premium.add('c.com');
  const unsold = ['b.com', 'c.com', 'd.cc', 'e.invalid', 'no name'];
  expect((await call('POST', `${G}/domain-check`, { domains: [...unsold, 'a.org'] })).result.domains).toMatchObject([
    { name: 'a.org', registrable: true, pricing: { registration_cost: '8.50', renewal_cost: '11.20' } },
    { registrable: false, reason: 'domain_unavailable' },
    { registrable: false, reason: 'domain_premium', tier: 'premium' },
    { reason: 'extension_not_supported_via_api' },
    { reason: 'extension_not_supported' },
  ]);
  expect((await call('POST', `${G}/domain-check`, { domains: Array(21).fill('a.org') })).status).toBe(400);
  for (const domain_name of unsold)
    expect((await call('POST', `${G}/registrations`, { domain_name })).status).toBe(400);
  expect(registrar.purchases).toEqual([]);
});

test('a registration is billed once and gets a zone', async () => {
  const { call, state, registrar, G } = await start();
  const { status, result } = await call('POST', `${G}/registrations`, { ...ORDER, years: 2 });
  expect(status).toBe(201);
  expect(result.context.registration).toMatchObject({ status: 'active', auto_renew: false });
  expect((await call('POST', `${G}/registrations`, ORDER)).status).toBe(400);
  expect(registrar.purchases).toMatchObject([{ name: NAME, years: 2, cost: '22.50' }]);
  expect(state.zone(NAME).status).toBe('active');
});

test('without a default contact, a whole registrant is needed', async () => {
  const { call, registrar, G } = await start();
  registrar.hasDefaultContact = false;
  const address = { street: '1 Main St', city: 'Town', state: 'TX', postal_code: '00000', country_code: 'US' };
  const registrant = { email: 'ops@example.com', phone: '+1.5555550100', postal_info: { name: 'Example', address } };
  const order = async (contacts) => (await call('POST', `${G}/registrations`, { ...ORDER, contacts })).status;
  expect(await order()).toBe(400);
  expect(await order({ registrant: { ...registrant, phone: '+15555550100' } })).toBe(400);
  expect(await order({ registrant })).toBe(201);
  expect(registrar.purchases).toMatchObject([{ registrant }]);
});

test('a failure comes under a 2xx and changes nothing', async () => {
  const { call, registrar, G } = await start();
  const owned = registrar.addRegistration('example.com');
  registrar.script = ['failed'];
  const failed = { success: true, result: { state: 'failed', completed: true, error: { code: 'registry_rejected' } } };
  expect(await call('POST', `${G}/registrations`, ORDER)).toMatchObject({ status: 201, ...failed });
  const update = await call('PATCH', `${G}/registrations/example.com`, { auto_renew: true });
  expect(update).toMatchObject({ status: 200, ...failed });
  expect((await call('GET', `${G}/registrations/${NAME}`)).status).toBe(404);
  expect([registrar.purchases, owned.autoRenew]).toEqual([[], false]);
});

test('each poll moves a workflow one step, and it waits in the last', async () => {
  const { call, get, registrar, G } = await start();
  registrar.script = ['in_progress', 'blocked', 'action_required'];
  const { status, result } = await call('POST', `${G}/registrations`, ORDER);
  expect([status, result.state]).toEqual([202, 'in_progress']);
  for (const state of ['blocked', 'action_required', 'action_required']) {
    expect(await get(result.links.self)).toMatchObject({ state, completed: false });
  }
  expect(await get(result.links.resource)).toMatchObject({ status: 'registration_pending', expires_at: null });
  expect(registrar.purchases).toEqual([]);
  registrar.workflows.registration.get(NAME).moveTo('succeeded');
  expect((await get(result.links.self)).state).toBe('succeeded');
  expect(registrar.purchases).toHaveLength(1);
});

test('auto-renew is the only editable field, and respond-async forces a 202', async () => {
  const { call, get, registrar, G } = await start();
  registrar.addRegistration(NAME);
  const path = `${G}/registrations/${NAME}`;
  expect((await call('PATCH', path, { auto_renew: true, locked: false })).status).toBe(400);
  const answer = await call('PATCH', path, { auto_renew: true }, { prefer: 'respond-async' });
  expect(answer).toMatchObject({ status: 202, result: { state: 'pending' } });
  expect((await get(`${path}/update-status`)).context.registration.auto_renew).toBe(true);
});

test('the sandbox is apart from the live registrar, and other accounts are closed', async () => {
  const { call, get, state, registrar, G } = await start();
  const { result } = await call('POST', `${G}-sandbox/registrations`, ORDER);
  expect((await get(result.links.resource)).domain_name).toBe(NAME);
  expect([state.sandbox.purchases.length, registrar.purchases.length, state.findZone(NAME)]).toEqual([1, 0, undefined]);
  const other = `/accounts/${state.otherAccountId}/registrar/registrations`;
  expect(await call('GET', other)).toMatchObject(refused(403, 9109));
});
