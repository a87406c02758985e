import { expect, test } from 'vitest';
import { stopClock } from '../support/calls.js';
import { usePortfolio } from '../support/portfolio.js';
import { expectProblem } from '../support/setup.js';

const portfolio = usePortfolio();
const inHours = (hours) => new Date(Date.now() + hours * 3_600_000).toISOString();
const statusOf = async (client) => (await client('GET', '/session')).status;
const madeBy = async (client, fields) => {
  const { status, body } = await client('POST', '/keys', { name: 'made', ...fields });
  expect(status, body.detail).toBe(201);
  return Object.assign(portfolio.withKey(body.key), { made: body });
};

test('a key is shown once, keeps to its scopes, and is named in the log', async () => {
  const { session, email } = await portfolio.newUser();
  const answer = await session('POST', '/keys', { name: ' <b>ci</b> ', scopes: ['GET /v1/domains/**'] });
  const { key, ...kept } = answer.body;
  expect(kept).toMatchObject({ name: '<b>ci</b>', prefix: key.slice(0, 10), expires_at: null, made_by: null });
  expect(answer.headers).toMatchObject({ location: kept.href, 'cache-control': 'no-store' });
  expect((await session('GET', `/keys/${kept.id}`)).body).toEqual(kept);
  expect((await session('GET', '/keys')).body.items).toContainEqual(kept);

  const listed = await portfolio.withKey(key)('GET', '/domains');
  expect([listed.status, (await portfolio.logOf(listed)).key]).toEqual([200, `${email} (<b>ci</b>)`]);
  expectProblem(await portfolio.withKey(key)('GET', '/zones'), 403, 'forbidden');
  expect(await statusOf(portfolio.withKey(key.replace(/.$/, (last) => (last === '0' ? '1' : '0'))))).toBe(401);
  expect(await statusOf(await madeBy(session, { scopes: [] }))).toBe(403);
});

test('scopes cover no path of more than 1,024 characters', async () => {
  const narrow = await (await portfolio.newUser()).newKey({ scopes: ['GET /v1/keys/*'] });
  const read = async (length) => (await narrow('GET', `/keys/${'a'.repeat(length - '/v1/keys/'.length)}`)).status;
  expect([await read(1024), await read(1025)]).toEqual([404, 403]);
});

test('its last use is kept to the minute, and it ends when it expires', async () => {
  const { session } = await portfolio.newUser();
  const pass = stopClock();
  const first = inHours(0);
  const client = await madeBy(session, { expires_at: inHours(1) });
  const usedAt = async () => (await client('GET', `/keys/${client.made.id}`)).body.last_used_at;
  expect(await usedAt()).toBe(first);
  pass(59_000);
  expect(await usedAt()).toBe(first);
  pass(3_540_999);
  expect(await usedAt()).toBe(inHours(0));
  pass(1);
  expect(await statusOf(client)).toBe(401);
});

test('a revoked key dies at once on another node, with the keys that it made and no others', async () => {
  const { session, api } = await portfolio.newUser();
  const parent = await madeBy(session);
  const child = await madeBy(parent);
  const grandchild = await madeBy(child);
  expect(grandchild.made.made_by).toBe(child.made.id);
  const other = await portfolio.addNode();
  const statuses = () => Promise.all([api, parent, child, grandchild].map((client) => statusOf(client.at(other))));
  expect(await statuses()).toEqual([200, 200, 200, 200]);
  expect((await session('DELETE', `/keys/${parent.made.id}`)).status).toBe(204);
  expect(await statuses()).toEqual([200, 401, 401, 401]);
  expectProblem(await session('DELETE', `/keys/${parent.made.id}`), 404, 'not-found');
});

test('a key that is revoked while its request arrives makes no key', async () => {
  const { session, api } = await portfolio.newUser();
  const body = new TransformStream();
  const writer = body.writable.getWriter();
  void writer.write(Buffer.from('{"name":'));
  const headers = { ...api.headers, 'content-type': 'application/json' };
  const slow = fetch(`${portfolio.url}/v1/keys`, { method: 'POST', headers, body: body.readable, duplex: 'half' });
  await expect
    .poll(async () => (await session('GET', `/keys/${api.id}`)).body.last_used_at, { timeout: 20_000 })
    .not.toBeNull();
  await session('DELETE', `/keys/${api.id}`);
  await writer.write(Buffer.from('"late"}'));
  await writer.close();
  expect(await (await slow).json()).toMatchObject({ status: 401, detail: 'The key was revoked.' });
  expect((await session('GET', '/keys')).body.total).toBe(0);
});

test('a key makes none that is wider or lasts longer, and hands on its own limits unless asked for less', async () => {
  const limits = { scopes: ['POST /v1/keys', 'GET /v1/zones/**'], expires_at: inHours(2) };
  const maker = await (await portfolio.newUser()).newKey(limits);
  expect((await madeBy(maker)).made).toMatchObject(limits);
  expect((await madeBy(maker, { scopes: null, expires_at: null })).made).toMatchObject(limits);
  const less = { scopes: ['GET /v1/zones/example.com/records'], expires_at: inHours(1) };
  expect((await madeBy(maker, less)).made).toMatchObject(less);
  for (const more of [{ scopes: ['GET /v1/**'] }, { scopes: ['* /v1/zones/**'] }, { expires_at: inHours(3) }])
    expectProblem(await maker('POST', '/keys', { name: 'more', ...more }), 403, 'forbidden');
});

test('a key with no scopes cannot hand out a sensitive route, and a session can', async () => {
  const { session, api } = await portfolio.newUser();
  const { method, path } = portfolio.plan.routes.find(({ sensitive }) => sensitive);
  const scopes = [`${method} ${path.replace(/\{\w+\}/g, '*')}`];
  expectProblem(await api('POST', '/keys', { name: 'secrets', scopes }), 403, 'forbidden');
  const call = async (client) => (await client(method, path.slice(3).replace(/\{\w+\}/g, 'example.com'))).body.code;
  expect([await call(api), await call(await madeBy(session, { scopes }))]).toEqual(['forbidden', 'no-account']);
});

test("a key of the config's has no keys", async () => {
  expectProblem(await portfolio.api('GET', '/keys'), 403, 'forbidden');
  expectProblem(await portfolio.api('POST', '/keys', { name: 'mine' }), 403, 'forbidden');
});

test.each([
  [{ name: undefined }, '"name" is required.'],
  [{ name: '  ' }, '"name" must have at least 1 character.'],
  [{ name: 7 }, '"name" must be text.'],
  [{ name: 'a\nb' }, '"name" must be one line of text.'],
  [{ name: 'a\0' }, '"name" holds a NUL or half a character.'],
  [{ name: '\ud83d' }, '"name" holds a NUL or half a character.'],
  [{ scopes: ['GET /a', '/v1/**'] }, '"scopes.1": A scope is methods, a space and a path'],
  [{ scopes: Array(51).fill('GET /a') }, '"scopes" must have at most 50 items.'],
  [{ scopes: Array(11).fill(`GET /${'a'.repeat(400)}`) }, '"scopes" must have at most 4000 characters in all.'],
  [{ expires_at: '2099-01-31' }, '"expires_at" must be a time with its zone'],
  [{ expires_at: '2099-02-30T00:00:00Z' }, '"expires_at" must be a time with its zone'],
  [{ expires_at: '2001-01-01T00:00:00+02:00' }, '"expires_at" must be in the future.'],
])('a bad key is refused by the name of its field: %#', async (fields, detail) => {
  const answer = await (await portfolio.admin()).session('POST', '/keys', { name: 'key', ...fields });
  expectProblem(answer, 422, 'invalid-value');
  expect(answer.body.detail).toContain(detail);
});

test('a misspelt "scopes" makes no key that may do everything', async () => {
  const { session } = await portfolio.admin();
  for (const fields of [{ scope: ['GET /a'] }, { scopes: 'GET /a' }])
    expectProblem(await session('POST', '/keys', { name: 'key', ...fields }), 400, 'undocumented-input');
});

test('500 keys are the most, page like any list, and can be revoked as one chain', async () => {
  const { id, session, api } = await portfolio.newUser();
  const db = await portfolio.db();
  const [first] = await db.selectFrom('user_keys').selectAll().where('tenant', '=', id).execute();
  const link = (_, n) => ({ ...first, id: `link-${n}`, hash: `link-${n}`, made_by: n ? `link-${n - 1}` : api.id });
  await db
    .insertInto('user_keys')
    .values(Array.from({ length: 499 }, link))
    .execute();
  expectProblem(await session('POST', '/keys', { name: 'one more' }), 409, 'conflict');

  const { headers, body } = await session('GET', '/keys?per_page=200&page=3');
  const to = (page, rel) => `<${portfolio.url}/v1/keys?per_page=200&page=${page}>; rel="${rel}"`;
  expect([body.items.length, body.total, headers['total-count']]).toEqual([100, 500, '500']);
  expect(headers.link).toBe([to(1, 'first'), to(2, 'prev'), to(3, 'last')].join(', '));
  for (const query of ['page=0', 'per_page=1001', 'page=1.5'])
    expectProblem(await session('GET', `/keys?${query}`), 400, 'invalid-parameter');
  expectProblem(await session('GET', '/keys/%00'), 404, 'not-found');

  expect((await session('DELETE', `/keys/${api.id}`)).status).toBe(204);
  expect((await session('GET', '/keys')).body.total).toBe(0);
});
