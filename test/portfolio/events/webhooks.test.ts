import { createHmac } from 'node:crypto';
import { expect, test } from 'vitest';
import { usePortfolio } from '../../support/portfolio.js';
import { startService } from '../../support/service.js';
import { added, failed, leave, soon } from './support.js';

const portfolio = usePortfolio({ config: { webhooks: { allow: '127.0.0.1', retries: ['10ms', '10ms'] } } });

async function setUp({ onTestFinished }, fields) {
  const [user, target] = await Promise.all([portfolio.newUser(), startService()]);
  onTestFinished(() => target.close());
  const made = await user.api('POST', '/webhooks', { url: `${target.url}/hook?a=1`, ...fields });
  expect(made.status, made.text).toBe(201);
  const path = `/webhooks/${made.body.id}`;
  const deliveries = async (query = '') => (await user.api('GET', `${path}/deliveries${query}`)).body.items;
  return { ...user, target, path, deliveries, secret: made.body.secret };
}

/** By the standard's own words, and not by the library that signs. */
function isSigned({ headers, text }, secret) {
  const signed = `${headers['webhook-id']}.${headers['webhook-timestamp']}.${text}`;
  const mac = createHmac('sha256', Buffer.from(secret.replace('whsec_', ''), 'base64')).update(signed);
  const age = Date.now() / 1000 - headers['webhook-timestamp'];
  return headers['webhook-signature'] === `v1,${mac.digest('base64')}` && age >= 0 && age < 300;
}

test.concurrent('an event that a dead node left is delivered, signed, as the list shows it', async (context) => {
  const { id, api, target, secret, deliveries } = await setUp(context, { types: ['sync.failed'] });
  await leave(portfolio, (await portfolio.admin()).id, failed("Someone else's."));
  await leave(portfolio, id, added('unwanted.example'), failed('Žluťoučký 🐎 "down"'));
  await soon(deliveries).toMatchObject([{ status: 'delivered', attempts: 1, response_status: 204, error: null }]);
  const [event] = (await api('GET', '/events')).body.items;
  expect(target.requests.map(({ text }) => JSON.parse(text))).toEqual([event]);
  expect(target.last).toMatchObject({ method: 'POST', url: '/hook?a=1', headers: { 'webhook-id': event.id } });
  expect(isSigned(target.last, secret)).toBe(true);
});

test.concurrent('more events than one batch arrive once each, in order', async (context) => {
  const { id, target, deliveries } = await setUp(context);
  const names = Array.from({ length: 205 }, (_, index) => `d${index}.example`);
  await leave(portfolio, id, ...names.map((name) => added(name)));
  await soon(() => target.requests.length).toBe(names.length);
  await soon(() => deliveries('?status=pending')).toEqual([]);
  expect(target.requests.map(({ text }) => JSON.parse(text).domain)).toEqual(names);
});

test.concurrent.for([
  [[500, 204], { status: 'delivered', attempts: 2, error: null }, true],
  [[500, 302, 404], { status: 'failed', attempts: 3, error: 'It answered 404.', next_attempt_at: null }, true],
  [[410], { status: 'failed', attempts: 1 }, false],
])('a target that answers %j gets one webhook-id each time', async ([statuses, outcome, enabled], context) => {
  const { id, api, path, target, secret, deliveries } = await setUp(context);
  target.handle((_request, response) => response.writeHead(statuses[target.requests.length - 1]).end());
  await leave(portfolio, id, added('a.example'));
  await soon(deliveries).toMatchObject([outcome]);
  const [delivery] = await deliveries();
  expect(target.requests.map(({ headers }) => headers['webhook-id'])).toEqual(statuses.map(() => delivery.id));
  expect(target.requests.every((request) => isSigned(request, secret))).toBe(true);
  expect((await api('GET', path)).body.enabled).toBe(enabled);
});

test.concurrent('a test is sent at once, is listed, and cannot be used to flood', async (context) => {
  const { api, path, target, secret, deliveries } = await setUp(context);
  target.answer(500, { secret: 'of the target' });
  const { body } = await api('POST', `${path}/test`);
  expect(body).toMatchObject({ type: 'webhook.test', status: 'failed', error: 'It answered 500.' });
  expect([isSigned(target.last, secret), await deliveries()]).toEqual([true, [body]]);
  const more = await Promise.all(Array.from({ length: 10 }, () => api('POST', `${path}/test`)));
  expect([more.filter(({ status }) => status === 429).length, target.requests.length]).toEqual([1, 10]);
});

test.concurrent('the secret is shown once and stored sealed, and a read can be sent back', async (context) => {
  const { api, path, secret } = await setUp(context, { types: ['sync.failed'] });
  const { body } = await api('GET', path);
  const changed = await api('PATCH', path, { ...body, enabled: false });
  expect((await api('PATCH', path, {})).body).toEqual({ ...body, enabled: false });
  expect((await api('PATCH', path, { types: null })).body).toEqual({ ...body, enabled: false, types: null });
  const rows = await (await portfolio.db()).selectFrom('webhooks').selectAll().execute();
  const seen = JSON.stringify([body, changed.body, (await api('GET', '/webhooks')).body, rows]) + portfolio.logText();
  expect(seen).toContain(body.id);
  expect(seen).not.toContain(secret.slice(6));
  expect([(await api('DELETE', path)).status, (await api('GET', path)).status]).toEqual([204, 404]);
});

test.concurrent("nobody reaches another's webhook, and a key that may not read events cannot send them", async (context) => {
  const { path, target, newKey } = await setUp(context);
  const calls = [['GET'], ['PATCH', '', {}], ['DELETE'], ['POST', '/test'], ['GET', '/deliveries']];
  for (const api of [portfolio.api, (await portfolio.admin()).session]) {
    for (const [method, rest = '', json] of calls) expect((await api(method, path + rest, json)).status).toBe(404);
    expect((await api('GET', '/webhooks')).body.total).toBe(0);
  }
  const narrow = await newKey({ scopes: ['* /v1/webhooks', '* /v1/webhooks/*'] });
  expect((await narrow('GET', path)).status).toBe(200);
  expect((await narrow('POST', '/webhooks', { url: target.url })).status).toBe(403);
  expect((await narrow('PATCH', path, { url: target.url })).status).toBe(403);
});

test.concurrent.for([
  [{}, '"url" is required'],
  [{ url: 'file:///etc/hosts' }, 'must be an http'],
  [{ url: 'not a url' }, 'must be an http'],
  [{ url: 'http://a:b@127.0.0.1/' }, 'no user or password'],
  [{ url: 'http://0x7f.2/' }, 'webhooks.allow'],
  [{ url: 'http://[::1]/' }, 'webhooks.allow'],
  [{ url: 'http://127.0.0.1/', types: [] }, 'null for all'],
  [{ url: 'http://127.0.0.1/', types: ['domain.sold'] }, 'must be one of'],
])('%j is a 422', async ([fields, detail]) => {
  expect((await portfolio.api('POST', '/webhooks', fields)).body).toMatchObject({
    status: 422,
    detail: expect.stringContaining(detail),
  });
});

test.concurrent('a user has twenty at most, and they go with the user', async (context) => {
  const { id, api, path, target } = await setUp(context);
  const made = await Promise.all(Array.from({ length: 21 }, () => api('POST', '/webhooks', { url: target.url })));
  expect(made.filter(({ status }) => status === 409)).toHaveLength(2);
  await api('POST', `${path}/test`);
  await leave(portfolio, id, added('a.example', { once: 'a' }));
  expect((await (await portfolio.admin()).session('DELETE', `/users/${id}`)).status).toBe(204);
  const db = await portfolio.db();
  for (const table of ['webhooks', 'webhook_deliveries', 'events', 'event_streams', 'event_marks'])
    await soon(() => db.selectFrom(table).selectAll().where('tenant', '=', id).execute()).toEqual([]);
});

test('a delivery that a stop cut off is made again, and then waits as the default back-off says', async (context) => {
  const { id, target, deliveries } = await setUp(context);
  target.handle((_request, response) => target.requests.length > 1 && response.writeHead(503).end());
  await leave(portfolio, id, added('a.example'));
  await soon(() => target.requests.length).toBe(1);
  await portfolio.restart({ webhooks: { allow: '127.0.0.1' } });
  await soon(deliveries).toMatchObject([{ status: 'pending', attempts: 1, response_status: 503 }]);
  const [{ id: sent, attempted_at, next_attempt_at }] = await deliveries();
  expect(Date.parse(next_attempt_at) - Date.parse(attempted_at)).toBe(5000);
  expect(target.requests.map(({ headers }) => headers['webhook-id'])).toEqual([sent, sent]);
});
