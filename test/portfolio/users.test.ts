import { expect, test } from 'vitest';
import { stopClock } from '../support/calls.js';
import { PASSWORD, usePortfolio } from '../support/portfolio.js';
import { expectProblem } from '../support/setup.js';

const portfolio = usePortfolio();
const OTHER_PASSWORD = 'quite another passphrase';
const statusOf = async (client) => (await client('GET', '/session')).status;

test('an admin adds, lists and changes users, and another user sees only themselves', async () => {
  const admin = await portfolio.admin();
  const added = await admin.session('POST', '/users', { email: 'new@example.com', password: PASSWORD });
  expect([added.status, added.headers.location]).toEqual([201, added.body.href]);
  expect(Object.keys(added.body)).toEqual(['id', 'email', 'admin', 'created_at', 'href']);
  expect((await admin.api('GET', '/users')).body.items).toContainEqual(added.body);
  expectProblem(
    await admin.session('POST', '/users', { email: 'NEW@example.com', password: PASSWORD }),
    409,
    'conflict',
  );

  const user = await portfolio.signIn('new@example.com');
  expect((await user('GET', '/users/me')).body).toEqual(added.body);
  expect((await user('PATCH', '/users/me', added.body)).body).toEqual(added.body);
  expectProblem(await user('GET', '/users'), 403, 'forbidden');
  expectProblem(await user('POST', '/users', { email: 'x@example.com', password: PASSWORD }), 403, 'forbidden');
  expectProblem(await user('PATCH', '/users/me', { admin: true }), 403, 'forbidden');
  for (const method of ['GET', 'PATCH', 'DELETE'])
    expectProblem(await user(method, `/users/${admin.id}`), 404, 'not-found');

  const change = (fields) => admin.session('PATCH', `/users/${added.body.id}`, fields);
  expectProblem(await change({ email: admin.email }), 409, 'conflict');
  expectProblem(await change({ password: OTHER_PASSWORD }), 403, 'forbidden');
  expect((await change({ admin: true, email: 'renamed@example.com' })).body.email).toBe('renamed@example.com');
  expect((await user('GET', '/users')).status).toBe(200);
  await change({ admin: false });
  expectProblem(await user('GET', '/users'), 403, 'forbidden');
});

test("no key changes a user: not an admin's, and not the config's", async () => {
  const { id } = await portfolio.newUser();
  for (const client of [(await portfolio.admin()).api, portfolio.api]) {
    const passwords = { password: OTHER_PASSWORD, current_password: PASSWORD };
    expectProblem(await client('POST', '/users', { email: 'x@example.com', password: PASSWORD }), 403, 'forbidden');
    expectProblem(await client('PATCH', '/users/me', passwords), 403, 'forbidden');
    expectProblem(await client('PATCH', `/users/${id}`, { admin: true }), 403, 'forbidden');
    expectProblem(await client('DELETE', `/users/${id}`), 403, 'forbidden');
    expect((await client('GET', '/session')).body.csrf_token ?? null).toBeNull();
  }
  expectProblem(await portfolio.api('GET', '/users'), 403, 'forbidden');
});

test('a new password takes the old one, ends the other sessions, and leaves the keys', async () => {
  const { email, session, api } = await portfolio.newUser();
  const elsewhere = await portfolio.signIn(email);
  const change = (fields) => session('PATCH', '/users/me', fields);
  for (const fields of [{ password: OTHER_PASSWORD }, { email: 'taken-over@example.com' }]) {
    expectProblem(await change(fields), 422, 'invalid-value');
    expectProblem(await change({ ...fields, current_password: 'a guess' }), 403, 'forbidden');
  }
  expect(await statusOf(elsewhere)).toBe(200);

  expect((await change({ password: OTHER_PASSWORD, current_password: PASSWORD })).status).toBe(200);
  expect(await Promise.all([session, api, elsewhere].map(statusOf))).toEqual([200, 200, 401]);
  await expect(portfolio.signIn(email)).rejects.toThrow('401');
  expect(await statusOf(await portfolio.signIn(email, OTHER_PASSWORD))).toBe(200);
});

test('a sign-in that was checked against the old password makes no session after the change', async () => {
  const { id, email } = await portfolio.newUser();
  const { prove, roster, sessions } = portfolio.users;
  const proved = await prove(email, PASSWORD, '192.0.2.1');
  await roster.change(id, { password: OTHER_PASSWORD });
  await expect(sessions.open(proved, PASSWORD)).rejects.toMatchObject({ status: 401 });
});

test('guessing the old password from a session is throttled like signing in', async () => {
  const { session } = await portfolio.newUser();
  const guess = () => session('PATCH', '/users/me', { password: OTHER_PASSWORD, current_password: 'a guess' });
  for (let n = 0; n < 10; n++) expect((await guess()).status).toBe(403);
  expectProblem(await guess(), 429, 'rate-limited');
});

test.each([
  [{ email: 'nobody' }, '"email" must be an email address.'],
  [{ email: 'a@example.com\nBcc: b@example.com' }, '"email" must be an email address.'],
  [{ email: 'a\u202e@example.com' }, '"email" must be an email address.'],
  [{ password: '😀😀😀😀😀' }, '"password" must have at least 10 characters.'],
  [{ password: 'a'.repeat(1025) }, '"password" must have at most 1024 characters.'],
  [{ admin: 'false' }, '"admin" must be true or false.'],
])('a bad user is refused by the name of the field: %#', async (fields, detail) => {
  const { session } = await portfolio.admin();
  const { body } = await session('POST', '/users', { email: 'x@example.com', password: PASSWORD, ...fields });
  expect([body.status, body.detail]).toEqual([422, detail]);
});

test('sign-up is off unless the config turns it on, makes no admin, and is throttled', async () => {
  await portfolio.admin();
  const user = (n) => ({ email: `stranger${n}@example.com`, password: PASSWORD });
  expectProblem(await portfolio.anonymous('POST', '/users', user(0)), 401, 'unauthorized');
  const open = portfolio.anonymous.at(await portfolio.addNode({ signUp: true }));
  expect((await open('GET', '/setup')).body).toEqual({ needed: false, sign_up: true });
  expectProblem(await open('POST', '/users', { ...user(0), admin: true }), 403, 'forbidden');
  expectProblem(await open('POST', '/users', user(0), { 'sec-fetch-site': 'cross-site' }), 403, 'forbidden');
  for (let n = 0; n < 10; n++) expect((await open('POST', '/users', user(n))).body.admin).toBe(false);
  expectProblem(await open('POST', '/users', user(10)), 429, 'rate-limited');
  expect(await statusOf(await portfolio.signIn(user(0).email))).toBe(200);
});

test('a removed user is signed out and has no key, and their email is free', async () => {
  const { id, email, session, api } = await portfolio.newUser();
  expect((await session('DELETE', '/users/me')).status).toBe(204);
  expect(await Promise.all([session, api].map(statusOf))).toEqual([401, 401]);
  expect((await portfolio.newUser({ email })).id).not.toBe(id);
});

test('past 100 sessions the oldest ends', async () => {
  const { id, email, session } = await portfolio.newUser();
  const db = await portfolio.db();
  stopClock()(1000);
  const newer = (_, n) => ({ id: `${n}`, hash: `${n}`, tenant: id, expires_at: Date.now() + 14 * 86_400_000 });
  await db
    .insertInto('sessions')
    .values(Array.from({ length: 98 }, newer))
    .execute();
  await portfolio.signIn(email);
  expect(await statusOf(session)).toBe(200);
  await portfolio.signIn(email);
  expect(await statusOf(session)).toBe(401);
});

test('the last admin stays, even when two step down at once on two nodes', async () => {
  const first = await portfolio.admin();
  expectProblem(await first.session('DELETE', '/users/me'), 409, 'conflict');
  expectProblem(await first.session('PATCH', '/users/me', { admin: false }), 409, 'conflict');
  const second = (await portfolio.newUser({ admin: true })).session.at(await portfolio.addNode());
  const answers = await Promise.all([
    first.session('PATCH', '/users/me', { admin: false }),
    second('DELETE', '/users/me'),
  ]);
  expect(answers.filter(({ status }) => status === 409)).toHaveLength(1);
  const db = await portfolio.db();
  expect(await db.selectFrom('users').select('id').where('admin', '=', 1).execute()).toHaveLength(1);
});
