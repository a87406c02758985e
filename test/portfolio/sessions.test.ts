import { expect, test } from 'vitest';
import { stopClock } from '../support/calls.js';
import { PASSWORD, startPortfolio, usePortfolio } from '../support/portfolio.js';
import { expectProblem } from '../support/setup.js';

const portfolio = usePortfolio({
  config: {
    trustedProxies: ['127.0.0.1'],
    keys: [{ name: 'sidecar', key: 'sidecar-key-0123456789', scopes: [] }],
    listeners: [{ port: 0, paths: ['/v1'], key: 'sidecar' }],
  },
});
const MINUTE = 60_000;
const signIn = (email, password, address = '192.0.2.1', client = portfolio.anonymous) =>
  client('POST', '/session', { email, password }, { 'x-forwarded-for': address });
const statusesOf = async (count, send) =>
  (await Promise.all(Array.from({ length: count }, (_, n) => send(n)))).map(({ status }) => status).sort();

test('signing in sets a cookie that scripts cannot read, and signing out ends it', async () => {
  const { id, email } = await portfolio.newUser();
  const { status, headers, body } = await signIn(email, PASSWORD);
  expect([status, body.user, headers['cache-control']]).toEqual([201, { id, email, admin: false }, 'no-store']);
  expect(headers['set-cookie']).toEqual([
    expect.stringMatching(/^raml_bridge_session=rbs_\w{48}; Max-Age=1209600; Path=\/; HttpOnly; SameSite=Lax$/),
  ]);
  const cookie = `theme=dark; ${headers['set-cookie'][0].split(';')[0]}; other=1`;
  expect((await portfolio.anonymous('GET', '/session', undefined, { cookie })).body).toEqual(body);

  const out = await portfolio.anonymous('DELETE', '/session', undefined, { cookie, 'x-csrf-token': body.csrf_token });
  expect([out.status, out.headers['set-cookie'][0]]).toEqual([204, expect.stringContaining('=; Max-Age=0')]);
  expectProblem(await portfolio.anonymous('GET', '/session', undefined, { cookie }), 401, 'unauthorized');
});

test('a session outlasts a restart, but not 14 days', async () => {
  const { session } = await portfolio.newUser();
  await portfolio.restart();
  const pass = stopClock();
  pass(14 * 24 * 60 * MINUTE - MINUTE);
  expect((await session('GET', '/session')).status).toBe(200);
  pass(MINUTE);
  expectProblem(await session('GET', '/session'), 401, 'unauthorized');
});

test('behind https the cookie is Secure and bound to its host, and one with the plain name is not taken', async () => {
  const secure = await startPortfolio({ config: { publicUrl: 'https://domains.example.com' } });
  try {
    const { email, session } = await secure.admin();
    const { headers } = await signIn(email, PASSWORD, '', secure.anonymous);
    expect(headers['set-cookie'][0]).toMatch(/^__Host-raml_bridge_session=.*; Secure/);
    const cookie = session.headers.cookie.replace('__Host-', '');
    expectProblem(await session('GET', '/session', undefined, { cookie }), 401, 'unauthorized');
  } finally {
    await secure.close();
  }
});

test('every write with a cookie needs the CSRF token of that very session', async () => {
  const { email, session } = await portfolio.newUser();
  const { cookie } = session.headers;
  const others = (await portfolio.signIn(email)).headers['x-csrf-token'];
  const writes = portfolio.plan.routes.filter(
    ({ method, path, securedBy }) => method !== 'GET' && path.startsWith('/v1/') && securedBy.some(Boolean),
  );
  expect(writes.length).toBeGreaterThan(30);
  for (const { method, path } of writes) {
    for (const headers of [{ cookie }, { cookie, 'x-csrf-token': others }]) {
      const { status, body } = await portfolio.send(method, path.replace(/\{\w+\}/g, 'example.com'), { headers });
      expect([status, body.detail], `${method} ${path}`).toEqual([403, expect.stringContaining('X-CSRF-Token')]);
    }
  }
});

test("the cookie counts on no tool's protocol, on no listener with a key, and never beside a wrong key", async () => {
  const { session, api } = await portfolio.newUser();
  const { headers } = session;
  const others = portfolio.plan.routes.filter(
    ({ path, securedBy }) => !path.startsWith('/v1/') && !securedBy.includes(null),
  );
  expect(others.map(({ path }) => path)).toContain('/nic/update');
  for (const { method, path } of others) {
    expect((await portfolio.send(method, path, { headers })).status, path).toBe(401);
    expect((await portfolio.send(method, path, { headers: api.headers })).status, path).not.toBe(401);
  }
  expect((await fetch(`${portfolio.listeners[0]}/v1/session`, { headers })).status).toBe(403);
  expectProblem(await session('GET', '/session', undefined, { authorization: 'Bearer wrong' }), 401, 'unauthorized');
});

test("another site's page cannot sign in, by a form or by a script", async () => {
  const { email } = await portfolio.newUser();
  const body = JSON.stringify({ email, password: PASSWORD });
  for (const type of ['text/plain', 'text/plain; application/json', 'application/x-www-form-urlencoded', undefined]) {
    const sent = await portfolio.send('POST', '/v1/session', { body, headers: type ? { 'content-type': type } : {} });
    expectProblem(sent, 415, 'unsupported-media-type');
  }
  const from = (site) => portfolio.anonymous('POST', '/session', body, { 'sec-fetch-site': site });
  for (const site of ['cross-site', 'same-site']) expectProblem(await from(site), 403, 'forbidden');
  expect((await from('same-origin')).status).toBe(201);
});

test('an email and a password mean the same however a keyboard spells them', async () => {
  const { session } = await portfolio.admin();
  const password = 'crème brûlée 12345';
  expect((await session('POST', '/users', { email: 'Café@Example.com', password })).body.email).toBe(
    'café@example.com',
  );
  const typed = password.normalize('NFD').replace('1', '１');
  expect((await signIn(' CAFÉ@example.COM\n'.normalize('NFD'), typed)).status).toBe(201);
  expectProblem(await signIn('café@example.com', password.toUpperCase()), 401, 'unauthorized');
});

test('ten wrong passwords stop one address, also at once and on two nodes, and the same for an unknown email', async () => {
  const { email } = await portfolio.newUser();
  const clients = [portfolio.anonymous, portfolio.anonymous.at(await portfolio.addNode())];
  const pass = stopClock();
  const details = [];
  for (const guessed of [email, 'nobody@example.com']) {
    details.push((await signIn(guessed, 'wrong', '192.0.2.2')).body.detail);
    const statuses = await statusesOf(12, (n) => signIn(guessed, 'wrong', '192.0.2.2', clients[n % 2]));
    expect(statuses).toEqual([...Array(9).fill(401), 429, 429, 429]);
  }
  expect(details[0]).toBe(details[1]);

  const refused = await signIn(email, PASSWORD, '192.0.2.2');
  expectProblem(refused, 429, 'rate-limited');
  expect(refused.headers['retry-after']).toBe('900');
  expect((await signIn(email, PASSWORD, '192.0.2.3')).status).toBe(201);
  pass(15 * MINUTE);
  for (let n = 0; n < 11; n++) expect((await signIn(email, PASSWORD, '192.0.2.2')).status).toBe(201);
});

test('many addresses get 30 guesses at one email, and one network 50 at all of them', async () => {
  const { email } = await portfolio.newUser();
  expect(await statusesOf(31, (n) => signIn(email, 'wrong', `198.51.100.${n}`))).toEqual([...Array(30).fill(401), 429]);
  const spray = (n) => signIn(`spray${n}@example.com`, 'wrong', n % 2 ? `2001:db8::${n}` : `2001:0DB8:0:0:${n}::`);
  expect(await statusesOf(51, spray)).toEqual([...Array(50).fill(401), 429]);
  expect((await signIn('spray@example.com', 'wrong', '2001:db8:0:1::1')).status).toBe(401);
});

test('a hash keeps its parameters, and is made again at the next sign-in once the cost has changed', async () => {
  const { id, email } = await portfolio.newUser();
  const db = await portfolio.db();
  const stored = async () => (await db.selectFrom('users').selectAll().where('id', '=', id).execute())[0].password;
  expect(await stored()).toMatch(/^\$scrypt\$ln=10,r=8,p=3\$/);
  const dearer = portfolio.anonymous.at(await portfolio.addNode({ limits: { passwordMemory: '2MB' } }));
  expect(await statusesOf(3, () => signIn(email, PASSWORD, '192.0.2.4', dearer))).toEqual([201, 201, 201]);
  expect(await stored()).toMatch(/^\$scrypt\$ln=11,/);
});

test('no password, cookie or key is in the database or the log', async () => {
  const { email, session, key, api } = await portfolio.newUser();
  await portfolio.logOf(await api('GET', '/session'));
  const db = await portfolio.db();
  const tables = await Promise.all(
    ['users', 'sessions', 'user_keys'].map((name) => db.selectFrom(name).selectAll().execute()),
  );
  for (const text of [JSON.stringify(tables), portfolio.logText()]) {
    expect(text).toContain(email);
    for (const secret of [PASSWORD, key.slice(-32), session.headers.cookie.slice(-32), session.headers['x-csrf-token']])
      expect(text).not.toContain(secret);
  }
});
