import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { expectProblem, proxySpec, useBridge } from '../support/setup.js';
import { alterRoute, flowRoute } from './scripts.js';

const FAULTS = Object.entries({
  throws: "throw new Error('inner');",
  'throws no Error': 'throw null;',
  recurses: 'const f = () => f() + 1; f();',
  loops: 'for (;;);',
  'loops in a promise': 'Promise.resolve().then(() => { for (;;); });',
  'chains promises': 'const f = () => { Promise.resolve().then(f); }; f();',
  backtracks: "/(a+)+$/.test('a'.repeat(50) + '!');",
  'pushes objects': 'const all = []; for (;;) all.push({ all });',
  'pushes numbers': 'const all = []; for (;;) all.push(1.5);',
  'doubles a string': "let text = 'ab'; for (;;) text = (text + text).toUpperCase();",
  'doubles an array': 'let all = [1]; for (;;) all = [...all, ...all];',
  'fills a huge array': 'new Array(1e9).fill(0);',
  'fills a lengthened array': 'const all = []; all.length = 1e9; all.fill(0);',
  'spreads a huge array': '[...new Array(1e9)];',
  'takes typed arrays': 'const all = []; for (;;) all.push(new Uint8Array(1e7).fill(1));',
  'fills a huge typed array': 'new Uint8Array(9e8).fill(1);',
  'grows a Map': 'const all = new Map(); for (let at = 0; ; at++) all.set(at, [at]);',
  'leaves a circular body': 'const body = {}; body.body = body; $.body = body; $.reply?.(200, body);',
});

const { bridge, service } = useBridge((url) => ({
  config: { limits: { isolateMemory: '32MB', scriptTime: '300ms' } },
  files: {
    'api.raml': proxySpec(
      url,
      [
        ...FAULTS.flatMap(([, code], index) => [alterRoute(`alter${index}`, code), flowRoute(`flow${index}`, code)]),
        alterRoute('alter', '$.body = $.request.body;'),
        flowRoute('flow', 'await $.wait(20); $.reply(200, $.body);'),
        '/lines:\n  post:\n    (x-proxy-actions):\n      alter: |\n        const a = null;\n\n        a.thrownHere;\n',
      ].join(''),
    ),
  },
}));

const specLines = () => readFileSync(join(bridge.dir, 'api.raml'), 'utf8').split('\n');
const loggedLine = async (response) =>
  specLines()[/api\.raml:(\d+)/.exec((await bridge.logOf(response)).reason)[1] - 1];

describe.each(['alter', 'flow'])('%s', (kind) => {
  test.each(FAULTS.map((fault, index) => [...fault, index]))('a script that %s fails alone', async (_, code, index) => {
    service.answer(200, {});
    const good = (id) => bridge.send('POST', `/${kind}`, { json: { id } });
    const [before, bad, after] = await Promise.all([good(1), bridge.send('POST', `/${kind}${index}`), good(2)]);
    expectProblem(bad, 500, 'script-failed');
    expect(bad.text).not.toContain('inner');
    expect(await loggedLine(bad)).toContain(code);
    expect([before.body, after.body, (await good(3)).body]).toEqual([{ id: 1 }, { id: 2 }, { id: 3 }]);
  });
});

test('the log names the very line that threw', async () => {
  expect(await loggedLine(await bridge.send('POST', '/lines'))).toContain('thrownHere');
});
