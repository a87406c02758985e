import { expect, onTestFinished, test } from 'vitest';
import { startBridge } from '../support/bridge.js';
import { ANY, BEARER, KEY, KEYED_SPEC } from '../support/calls.js';
import { linkedFolder } from '../support/linked.ts';
import { blocksOf, readPage } from '../support/manual.js';
import { reply, startService } from '../support/service.js';
import { tryEditorSetUp, typeErrors } from '../support/typescript.js';

const [JSCONFIG] = blocksOf(readPage('docs/scripts.md'), 'json');

/** An expression for the source of an object that has each member of the real `$`, with a value of its type. */
const DESCRIBE = `(function describe(value, names = Object.keys(value ?? {})) {
  if (typeof value === 'function') return 'anyFunction';
  if (typeof value !== 'object') return String(JSON.stringify(value));
  return '{' + names.map((name) => JSON.stringify(name) + ':' + describe(value[name])) + '}';
})($, [...Object.keys($), ...Object.getOwnPropertyNames(Object.getPrototypeOf($))].filter((name) => name !== 'constructor'))`;

test('the typings have just the members of the real $ of each kind of script, and say what its functions give', async () => {
  const calls = [
    ...["$.hash('md5', 'a')", "$.hash('sha1', [1], 'base64')", "$.hash('sha256', 'a', 'base64url')"],
    ...["$.hmac('sha512', 'k', [1], 'hex')", "$.base64.encode('a')", "$.base64.decode('YQ==')", "$.utf8.encode('a')"],
    ...['$.utf8.decode([97])', "$.punycode.toAscii('é.fr')", "$.punycode.toUnicode('a.fr')", "$.localTime('UTC', 0)"],
    ...["$.url('a', 1)", '$.link()', '$.callsLeft()', 'await $.wait(0)', "await $.call('ask', { fresh: true })"],
    ...["$.set('body.a', 1)", "$.apply('body.a', () => 2)", "$.remove('body.a')"],
  ];
  const service = await startService();
  service.handle(({ headers }, response) => reply(response, 200, { Sign: headers['x-members'] }));
  const back = {
    baseUrl: service.url,
    credentials: ['token'],
    auth: { sign: `$.headers['x-members'] = ${DESCRIBE};` },
    envelope: `$.body.Script = ${DESCRIBE};`,
    calls: { ask: { path: '/', safe: true } },
  };
  const flow = `const Flow = ${DESCRIBE};
    const results = [${calls}].map((result) => String(JSON.stringify(result)));
    $.reply(200, { kinds: { Flow, ...(await $.call('ask')).body }, results });`;
  const bridge = await startBridge({
    config: {
      keys: [{ name: 'a', key: KEY }],
      accounts: [{ id: 'a', service: 'back', credentials: { token: 'a-token-of-its-own' } }],
    },
    files: {
      'api.raml': `${KEYED_SPEC}(x-proxy-services): ${JSON.stringify({ back })}
/a: { get: { responses: { 200: { body: ${ANY} } }, (x-proxy-flow): ${JSON.stringify({ service: 'back', script: flow })} } }`,
    },
  });
  onTestFinished(async () => void (await Promise.all([bridge.close(), service.close()])));
  const { status, body, text } = await bridge.send('GET', '/a', { headers: BEARER });
  expect(status, text).toBe(200);
  expect(Object.keys(body.kinds).sort()).toEqual(['Flow', 'Script', 'Sign']);

  // TypeScript refuses a literal that lacks a member, has one too many, or has one of another type.
  const real = [
    'declare function anyFunction(...given: unknown[]): never;',
    'declare function gives<Type>(typed: Type, real: NoInfer<Type>): void;',
    ...Object.entries(body.kinds).map(([kind, members]) => `const real${kind}: RamlBridge.${kind} = ${members};`),
    ...calls.map((call, index) => `gives(${call}, ${body.results[index]});`),
  ];
  const cwd = linkedFolder({ 'jsconfig.json': JSCONFIG, 'real.ts': real.join('\n') });
  expect(await typeErrors(cwd, ['-p', 'jsconfig.json', '--strict'])).toEqual([]);
});

test("with the manual's jsconfig.json, its scripts pass and a slip does not", () => tryEditorSetUp(linkedFolder()));
