import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { loadPlan } from '#gateway/compile/load-plan.js';
import { loadConfig } from '#gateway/config/load-config.js';
import { startRehearsal } from '#gateway/rehearsal/rehearsal.js';
import { Recorder } from '#gateway/rehearsal/trace/recorder.js';
import { reply, startService } from '../support/service.js';
import { shop } from './shop.ts';

const project = shop();
const service = await startService();
afterAll(() => service.close());
const SECRETS = { SHOP_TOKEN: 'shop+token/9f8e7d', BANK_SECRET: 'bank-secret-value', READER_KEY: 'reader-key-value' };
const env = { ORIGIN: service.url, ...SECRETS };
const { config } = loadConfig(join(project.cwd, 'raml-bridge.yaml'), env);
const { plan } = await loadPlan(config);

async function trace(method, url, { body, headers = {}, key } = {}) {
  const recorder = new Recorder({ config, plan }, false);
  const rehearsal = await startRehearsal({ config, plan }, { probe: recorder });
  const json = body && {
    headers: { ...headers, 'content-type': 'application/json' },
    body: Buffer.from(JSON.stringify(body)),
  };
  const question = { method, url, headers, ...json };
  recorder.asked(question);
  const answer = await rehearsal.send(question, key).finally(rehearsal.close);
  recorder.answered(answer);
  const steps = recorder.steps();
  const notes = steps.flatMap((step) =>
    step.notes.map(({ change, path = '', why, count = 1 }) => `${change} ${path} x${count}: ${why}`),
  );
  return { steps, notes, answer, held: recorder.held, text: JSON.stringify(steps) };
}

test('each variable that is lost has its reason, and the caller gets none of them', async () => {
  const lines = [
    { sku: 'a', cost: 1 },
    { sku: 'b', cost: 2 },
  ];
  service.answer(200, { id: { deep: 1 }, sum: 3, password: 'x', lines }, { 'x-etag': '1' });
  const { notes, answer } = await trace('GET', '/orders/7?debug=1', { headers: { accept: '*/*' } });
  expect(notes).toEqual([
    'dropped query.debug x1: not documented',
    'dropped headers.accept x1: the gateway sends its own',
    'dropped headers.x-key x1: a key goes no further than the gateway',
    'none  x1: rename body.title to name changed nothing',
    'dropped body.sum x1: rename body.sum to totl',
    'added body.totl x1: rename body.sum to totl',
    'dropped body.password x1: remove body.password',
    'dropped headers.x-etag x1: not documented. Did you mean "ETag"?',
    'dropped headers.date x1: not documented',
    'dropped body.id x1: it does not have the documented shape',
    'dropped body.lines.*.cost x2: not documented',
    'dropped body.totl x1: not documented. Did you mean "total"?',
  ]);
  expect(String(answer.body)).toBe('{"lines":[{"sku":"a"},{"sku":"b"}]}');
});

test('the body of a status that is not documented is shown, though the caller gets none of it', async () => {
  service.answer(409, { why: 'locked by Ann' });
  const { notes, text, answer } = await trace('GET', '/orders/7');
  expect(notes).toContain('dropped body x1: no application/json body is documented for 409');
  expect([text.includes('locked by Ann'), String(answer.body).includes('Ann')]).toEqual([true, false]);
});

test("a flow's own calls stand one level deeper, each route with its own drops", async () => {
  service.answer(200, { id: 7 });
  const { steps } = await trace('GET', '/twice');
  const lists = steps.filter(({ kind }) => kind === 'whitelist');
  expect(lists.map(({ depth, notes }) => [depth, notes.some(({ path }) => path === 'body.id')])).toEqual([
    [0, false],
    [1, false],
    [1, false],
    [0, true],
  ]);
});

test("a script's failure is told with its line", async () => {
  expect((await trace('GET', '/crash')).notes.at(-1)).toMatch(/api\.raml:\d+.*undefined/);
});

test.each([
  ['a write that is safe to repeat', 'POST', '/orders', []],
  ["a flow's write, after its read", 'POST', '/orders/7/pay', ['GET']],
  ['a purchase by GET, in a flow that catches failures', 'GET', '/buy', []],
  ['a safe PUT behind a GET', 'GET', '/replace', []],
])('%s is not sent', async (_, method, url, sent) => {
  service.answer(200, { id: 7, total: 1 });
  const { held, steps } = await trace(method, url);
  expect([held, steps.at(-1).kind, service.requests.map((each) => each.method)]).toEqual([true, 'held', sent]);
});

test('no secret is shown, even one that the service quotes or that changes its name', async () => {
  service.handle(({ url, headers }, response) => {
    if (url === '/token') return reply(response, 200, { access_token: 'granted-abc', refresh_token: 'renewed-abc' });
    const said = `${url} ${Object.values(headers)}`;
    reply(
      response,
      200,
      { name: said, [said]: 1, title: 'their-pass', password: 'their-pass' },
      { 'set-cookie': 'sid=77' },
    );
  });
  const traces = [await trace('GET', '/balance'), await trace('GET', '/orders/7', { key: 'reader' })];
  const proof = service.requests.find(({ url }) => url === '/balance').headers['x-proof'];
  const basic = service.requests[0].headers.authorization.slice(6);
  const text = traces.map((each) => each.text).join();
  expect(traces.map(({ answer }) => answer.status)).toEqual([200, 200]);
  const hidden = [
    ...Object.values(SECRETS),
    'written-team-secret',
    'granted-abc',
    'renewed-abc',
    'their-pass',
    'sid=77',
    proof,
    basic,
  ];
  expect(hidden.filter((secret) => text.includes(secret))).toEqual([]);
});

test('a sensitive route shows the names in its answer and no value', async () => {
  service.answer(200, { id: 4711, name: 'plain-looking' });
  const { steps, text } = await trace('GET', '/seed', { key: 'reader' });
  expect(steps.at(-1).message).toMatchObject({ status: 200, body: { id: '[redacted]', name: '[redacted]' } });
  expect(text).not.toContain('plain-looking');
});

test('the command sends a write, and stores, only with --send-writes', async () => {
  service.answer(201, { id: 1, name: '\u009b2J' });
  project.save('order.json', Buffer.from('\ufeff{"id": 1, "nmae": "é"}', 'utf16le'));
  const args = ['trace', 'post', '/orders', '-H', 'Idempotency-Key: a', '-d', '@order.json'];
  const isStored = () => existsSync(join(project.cwd, '.raml-bridge/store.sqlite'));

  const held = await project.run(args, env);
  expect(held.stdout).toContain('  - body.nmae: not documented. Did you mean "name"?\n');
  expect(held.stdout).toContain(`POST ${service.url}/api/orders is NOT SENT`);
  expect([held.code, held.stderr, service.requests, isStored()]).toEqual([
    0,
    expect.stringContaining('--send-writes'),
    [],
    false,
  ]);

  const sent = await project.run([...args, '--send-writes'], env);
  expect(sent.stdout).toMatch(/The caller gets 201\n.*\n {2}body {"id":1,"name":"\\u009b2J"}\n$/);
  expect([service.requests.map(({ text }) => text), isStored()]).toEqual([['{"id":1}'], true]);
});

test.each([
  [['http://127.0.0.1:8080/orders'], 'a path with no host'],
  [['/orders', '-H', 'oops'], '"Name: value"'],
  [['/orders', '--as', 'raeder'], 'Did you mean "reader"?'],
])('%j is refused in a sentence', async (args, message) => {
  const { code, stderr } = await project.run(['trace', ...args], env);
  expect([code, stderr]).toEqual([1, expect.stringContaining(message)]);
});
