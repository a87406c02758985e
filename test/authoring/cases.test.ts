// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the text is YAML
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { run } from '../cli/binary.js';
import { folder } from '../config/folder.ts';
import { startService } from '../support/service.js';
import { shop } from './shop.ts';

const project = shop();
const READ = '{ expect: GET /api/orders/7, answer: { body: { id: 7, total: 2.5 } } }';
const PAY = '{ expect: { method: POST, path: /api/pay, body: { order: 7, cents: 250 } }, answer: 204 }';
const ORDER = 'request: { method: POST, path: /orders, headers: { Idempotency-Key: a }, body: { id: 1, x: 2 } }';
const getting = (body, expected) =>
  `request: GET /orders/7, calls: [{ expect: GET /api/orders/7, answer: { body: ${body} } }], response: { status: 200, body: ${expected} }`;

const PASSING = {
  'a flow of two calls, one a form': `request: POST /orders/7/pay, calls: [${READ}, ${PAY}], response: 200`,
  'calls in any order': `request: POST /orders/7/pay, anyOrder: true, calls: [${PAY}, ${READ}], response: 200`,
  'stand-ins for credentials': `request: GET /orders/7, response: 200, calls: [{ answer: 200, expect: { account: main, service: shop, path: /api/orders/7, query: { team: test-team }, headers: { Authorization: Bearer test-token, x-key: } } }]`,
  'a token with no grant in the case': `request: /balance, response: 200, calls: [{ answer: 200, expect: { path: /balance, headers: { authorization: Bearer test-access-token } } }]`,
  'no key': 'request: { path: /orders/7, key: false }, response: { status: 401, body: { code: unauthorized, ... } }',
  "a key of the config's, out of its scope": 'request: { path: /balance, key: reader }, response: 403',
  'a wrong key of its own': 'request: { path: /orders/7, headers: { X-Key: guess } }, response: 401',
  'steps that share what is stored': `steps: [{ ${ORDER}, response: 201, calls: [{ expect: { method: POST, path: /api/orders, body: { id: 1 } }, answer: { status: 201, body: { id: 9 } } }] }, { ${ORDER}, response: { status: 201, body: { id: 9 } } }]`,
  'nothing stored by the case before': `${ORDER}, response: 201, calls: [{ expect: POST /api/orders, answer: 201 }]`,
  'a retry': `request: GET /orders/7, calls: [{ expect: GET /api/orders/7, answer: reset, times: 2 }, ${READ}], response: 200`,
  'a write that times out': `request: POST /orders/7/pay, calls: [${READ}, { expect: POST /api/pay, answer: timeout }], response: { status: 504, body: { code: outcome-unknown, ... } }`,
  'numbers by value, and long ones by their digits': getting(
    '{ id: 9007199254740993, total: 2.50 }',
    '{ id: 9007199254740993, total: 2.5 }',
  ),
  'text as it is written': getting(
    '{ title: "${x} ", lines: [{ sku: 007 }] }',
    '{ name: "${x} ", lines: [{ sku: "007" }] }',
  ),
  'a wildcard': getting('{ id: 7, title: T }', '{ id: ..., name: T }'),
  'an encoded slash and an accent':
    'request: GET /orders/é%2Fb, calls: [{ expect: GET /api/orders/é%2Fb, answer: 200 }], response: 200',
  'files both ways': `request: { method: PUT, path: /file, headers: { Content-Type: application/xml }, body: <a><b>1</b></a> }, calls: [{ expect: { method: PUT, path: /api/file, body: { a: { b: 1 } } }, answer: { headers: { Content-Type: text/csv }, body: "a,b" } }], response: { status: 200, body: "a,b" }`,
};

const FAILING = {
  'a field that is not expected': [
    getting('{ id: 7, title: T }', '{ id: 7 }'),
    'response differs',
    { path: 'body.name', actual: '"T"' },
  ],
  'a field that is missing': [
    getting('{ id: 7 }', '{ id: 7, name: ... }'),
    'response differs',
    { path: 'body.name', expected: '...' },
  ],
  'text for a number': [getting('{ id: "7" }', '{ id: 7 }'), 'response differs', { expected: '7', actual: '"7"' }],
  'the last digit of a long number': [
    getting('{ id: 9007199254740993 }', '{ id: 9007199254740992 }'),
    'response differs',
    { path: 'body.id' },
  ],
  'dots in quotes': [getting('{ title: T }', '{ name: "..." }'), 'response differs', { expected: '"..."' }],
  'a longer list': [getting('{ lines: [{}, {}] }', '{ lines: [{}] }'), 'response differs', { path: 'body.lines.1' }],
  'a body where none should be': [
    getting('{ id: 7 }', 'null'),
    'response differs',
    { path: 'body', actual: '{"id":7}' },
  ],
  'a query that is not expected': [
    'request: POST /orders?note=x, calls: [{ expect: POST /api/orders, answer: 201 }], response: 201',
    'call POST /api/orders differs',
    { path: 'query.note', actual: '"x"' },
  ],
  'another account': [
    'request: /orders/7, calls: [{ expect: { path: /api/orders/7, account: vault }, answer: 200 }], response: 200',
    'differs',
    { path: 'account', actual: '"main"' },
  ],
  'a header that should be absent': [
    'request: /orders/7, calls: [{ expect: { path: /api/orders/7, headers: { authorization: } }, answer: 200 }], response: 200',
    'differs',
    { actual: '"Bearer test-token"' },
  ],
  'a slash for an encoded one': [
    'request: /orders/a%2Fb, calls: [{ expect: /api/orders/a/b, answer: 200 }], response: 200',
    'does not expect',
    { actual: 'GET /api/orders/a%2Fb' },
  ],
  'a call that the flow would catch': [
    'request: /buy, response: 204',
    'shop got a call that the case does not expect',
    { actual: 'GET /api/buy' },
  ],
  'a call that is never made': [
    `request: /orders/7, calls: [${READ}, ${PAY}], response: 200`,
    'POST /api/pay was never made',
  ],
  'too few repeats': [
    'request: /orders/7, calls: [{ expect: /api/orders/7, answer: 200, times: 2 }], response: 200',
    'made 1 of 2 times',
  ],
  'the wrong order': [`request: POST /orders/7/pay, calls: [${PAY}, ${READ}], response: 200`, 'came before'],
  'a script that throws': [
    'request: /crash, response: 204',
    /api\.raml:\d+.*undefined/,
    { path: 'status', actual: '500' },
  ],
};

const fileOf = (cases) => `cases:\n${cases.map(([name, text]) => `  - { name: "${name}", ${text} }\n`).join('')}`;

describe('a run with no variable set', () => {
  let result = { code: 0, stdout: '', stderr: '' };
  let calls = [];
  const caseOf = (name) => JSON.parse(result.stdout).cases.find((each) => each.name === name);

  beforeAll(async () => {
    const service = await startService();
    project.save('passing.test.yaml', fileOf(Object.entries(PASSING)));
    project.save('failing.test.yml', fileOf(Object.entries(FAILING).map(([name, [text]]) => [name, text])));
    result = await project.run(['test', '--json'], { ORIGIN: service.url });
    calls = service.requests;
    await service.close();
    expect(result.stderr).toBe('');
  });

  test.each(Object.keys(PASSING))('passes: %s', (name) => {
    expect(caseOf(name).failures).toEqual([]);
  });

  test.each(Object.entries(FAILING))('fails: %s', (name, [, message, difference]) => {
    const { ok, failures, line } = caseOf(name);
    expect([ok, failures.length, failures[0].line]).toEqual([false, 1, line]);
    expect(failures[0].message).toMatch(message);
    expect(failures[0].differences[0]).toEqual(difference && expect.objectContaining(difference));
  });

  test('exits with 1, calls no service, stores nothing and prints no secret', () => {
    expect([result.code, calls, existsSync(join(project.cwd, '.raml-bridge/store.sqlite'))]).toEqual([1, [], false]);
    expect(result.stdout).not.toContain('written-team-secret');
  });
});

test('every mistake of every file is told with its place, and nothing runs', async () => {
  project.save('empty.yaml', '');
  project.save('tabs.yaml', 'cases:\n\t- name: a\n');
  project.save(
    'wrong.yaml',
    `accounts: [{ id: a, service: shpo }]
cases:
  - name: one
    request: { path: orders, key: raeder, headers: { A: "x\\ny" }, body: { a: ..., a: 2 } }
    calls:
      - { expect: FETCH /x, answer: timeot }
      - { expect: /x }
    respones: 200
  - { name: two, steps: [] }
  - { name: three, request: /x, response: { status: 99 } }
`,
  );
  const { code, stdout, stderr } = await project.run([
    'test',
    'passing.test.yaml',
    'empty.yaml',
    'tabs.yaml',
    'wrong.yaml',
  ]);
  expect([code, stdout]).toEqual([1, '']);
  expect(stderr.match(/^\S+: error: .*/gm)).toEqual([
    'empty.yaml:1:1: error: A case file needs "cases"',
    'tabs.yaml:2:1: error: YAML cannot be indented with tabs',
    'wrong.yaml:1:30: error: No RAML file declares the service "shpo"',
    'wrong.yaml:3:5: error: cases[0] needs "response"',
    'wrong.yaml:4:22: error: cases[0].request.path needs a path that starts with "/"',
    'wrong.yaml:4:35: error: cases[0].request.key names no key',
    'wrong.yaml:4:57: error: "A" holds a character that no header can carry',
    'wrong.yaml:4:78: error: "..." stands for anything, so it cannot be sent',
    'wrong.yaml:4:83: error: "a" is already set on line 4',
    'wrong.yaml:6:19: error: cases[0].calls[0].expect has no known method',
    'wrong.yaml:6:37: error: cases[0].calls[0].answer must be one of unreachable, reset, timeout',
    'wrong.yaml:7:9: error: cases[0].calls[1] needs "answer"',
    'wrong.yaml:8:5: error: Unknown key "respones" in cases[0]',
    'wrong.yaml:9:18: error: cases[1].steps is empty',
    'wrong.yaml:10:53: error: cases[2].response.status must be a status from 200 to 599',
  ]);
});

test('a run that would try nothing fails', async () => {
  const { code, stderr } = await project.run(['test', '--only', 'no such name']);
  expect([code, stderr]).toEqual([1, 'No case has "no such name" in its name.\n']);
});

test('a file in UTF-16 with CRLF brings its own accounts and keys to the shipped API', async () => {
  const text = `\ufeffaccounts: [{ id: mine, service: namecom }]
keys: [{ name: lister, scopes: ["GET /v1/domains"] }]
cases:
  - name: Seznam domén
    request: { path: /v1/domains, key: lister }
    calls:
      - expect: { path: /core/v1/domains, query: ... }
        answer: { body: { totalCount: 1, domains: [{ domainName: a.example }] } }
    response: { status: 200, body: { items: [{ name: a.example, account: mine, ... }], ... } }
`;
  const cwd = folder({
    'raml-bridge.yaml': 'redis: ${REDIS_URL}',
    'my cases/a.test.yaml': Buffer.from(text.replaceAll('\n', '\r\n'), 'utf16le'),
  });
  const { code, stdout, stderr } = await run(['test'], { cwd, env: { FORCE_COLOR: '0' } });
  expect([code, stdout, stderr]).toEqual([0, 'ok    Seznam domén\n\n1 case, 0 failed\n', '']);
});
