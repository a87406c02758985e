import fc from 'fast-check';
import { expect, test } from 'vitest';
import { wrap } from '#gateway/compile/scripts/wrap.js';
import { runs } from '../support/fuzz.js';
import { reply } from '../support/service.js';
import { useBridge } from '../support/setup.js';

const ACTIONS = [
  { alter: "$.apply('body.items.*', (item) => { if (item) item.href = $.url(String(item.name)); });" },
  { rename: { 'headers.x-count': 'count', 'body.items.*.label': 'name' }, alter: '$.body = { ...$.body, id: 1 };' },
  { rename: { 'headers.x-count': 'body.id' }, alter: "$.remove('body.items.0');" },
  { set: { 'headers.count': 7, 'body.id': 12.5 }, remove: ['headers.x-count'], alter: "$.set('body.items', []);" },
  { set: { 'headers.content-type': 'text/plain' }, alter: "$.body = $.link('a');" },
  { alter: "if ($.get('body.id') === undefined) $.fail(409, 'conflict', 'No id.'); $.body = undefined;" },
  { alter: "try { $.fail(409, 'conflict'); } catch {} $.body = {};" },
  { alter: '$.body.items.length = 1;' },
  { rename: { 'headers.x-count': 'Count', 'body.secret': 'id' } },
  { rename: { 'headers.count': 'x-count', 'headers.absent': 'count' } },
  { rename: { 'headers.x-count': 'headers.count' }, remove: ['body.items.*.name'] },
];

/** Reading the status is enough to make a script take the whole stage. */
const twins = ACTIONS.flatMap((actions, index) => [
  [`/short${index}`, actions],
  [`/whole${index}`, { ...actions, alter: `$.status; ${actions.alter ?? ''}` }],
]);

const method = (actions) => ({
  queryParameters: { 'name?': 'string' },
  responses: {
    200: {
      headers: { 'count?': 'integer', 'x-count?': 'integer' },
      body: { 'application/json': { type: 'List' }, 'text/plain': { type: 'string' } },
      '(x-proxy-actions)': actions,
    },
  },
});

const { service, bridge } = useBridge((url) => {
  const raml = `#%RAML 1.0
title: Twins
(x-proxy-services): { own: { baseUrl: "${url}" } }
(x-proxy-target): { service: own }
types:
  Item: { properties: { name: string, href: string } }
  List: { properties: { id: number, items: "Item[]" } }
${twins.map(([path, actions]) => `${path}:\n  get: ${JSON.stringify(method(actions))}`).join('\n')}`;
  return { files: { 'api.raml': raml } };
});

test('a stage that sees only the body answers as the whole stage does', async () => {
  const short = bridge.plan.scripts.filter(({ onlyBody }) => onlyBody);
  expect(short).toHaveLength(ACTIONS.filter(({ alter }) => alter).length);

  const anything = fc.jsonValue({ maxDepth: 1 });
  const item = fc.record({ name: anything, label: fc.string(), secret: anything }, { requiredKeys: [] });
  const list = fc.record({ items: fc.array(fc.oneof(item, anything), { maxLength: 3 }), secret: anything });
  const text = fc.oneof(
    { weight: 4, arbitrary: list.map((value) => JSON.stringify(value)) },
    fc
      .constantFrom('1.50', '-0', '12345678901234567890', '1e2', '7')
      .map((id) => `{"id":${id},"items":[{"name":${id}}]}`),
    fc.constantFrom('{"id":', 'null', '"text"', '[]', ' '),
  );
  const headers = fc.record({ 'x-count': fc.constant('3'), count: fc.constant('4') }, { requiredKeys: [] });
  const seen = async (path) => {
    const { status, headers, text } = await bridge.send('GET', path);
    const { date: _date, 'x-request-id': id, ...rest } = headers;
    return { status, headers: rest, text: text.replaceAll('/whole', '/short').replace(id, '') };
  };

  const statuses = new Set();
  const cases = fc.asyncProperty(
    fc.nat(ACTIONS.length - 1),
    fc.constantFrom(200, 201),
    text,
    headers,
    async (index, ...answer) => {
      service.answer(...answer);
      const expected = await seen(`/whole${index}`);
      expect(await seen(`/short${index}`)).toEqual(expected);
      statuses.add(expected.status);
    },
  );
  await fc.assert(cases, runs(20, 300));
  expect([...statuses].sort()).toEqual([200, 201, 409, 500, 502]);
});

test.each([1, 8])(
  'of answers that come together to /short%i, each goes to its own caller, and fails alone',
  async (at) => {
    const callers = [...Array(12).keys()];
    const held = [];
    service.handle(({ url }, response) => {
      const name = url.split('=')[1];
      held.push(() => reply(response, 200, name === '5' ? '{"items":' : { items: [{ name }] }));
      if (held.length === callers.length) for (const answer of held) answer();
    });
    const answers = await Promise.all(callers.map((name) => bridge.send('GET', `/short${at}?name=${name}`)));
    expect(answers.map(({ body }) => body.code ?? body.items[0].name)).toEqual(
      callers.map(String).with(5, 'service-unreadable'),
    );
  },
);

test.each([
  '$.headers.a = 1;',
  "$['body'] = $.query;",
  'const { status } = $;',
  "$.get('headers.a');",
  "$.get('body' + 'x');",
  "$.apply('body.*', () => $.request.body);",
  'arguments[0].status = 201;',
  "eval('$.status');",
  '$.body = function () { return this.status; };',
])('%s may see more than the body', (script) => {
  expect(wrap(script, 'alter').onlyBody).toBe(false);
});
