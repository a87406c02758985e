import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { routeOf } from './project.ts';
import { service, shopErrors, shopPlan } from './shop.ts';

const indent = (text) => text.replace(/^/gm, '        ');
/** The script's first line is line 7 of a.raml, and its first column is 9. */
const alter = (script, style = '|') =>
  `/zones:\n  post:\n    (x-proxy-actions):\n      alter: ${style}\n${indent(script)}\n`;
const alterOf = (plan) => routeOf(plan, 'POST /v1/zones').actions.request[0].alter;

function run(plan, id, $) {
  const { code, imports } = plan.scripts[id];
  const modules = imports.map((each) => run(plan, each));
  return runInNewContext(`'use strict';(${code})`)($, modules);
}

test('a script imports from modules, which may import, and keeps its lines', async () => {
  const source = `'use strict'
import { twice, Box as B, left } from './lib/a.js'
import * as all from './copy/b.js';
[$.n] = [new B().open(twice(all.one)) + left];
return; // the end`;
  const one = 'export const one = 1;\n';
  const plan = await shopPlan(alter(source), {
    'lib/a.js': `import { one } from './b.js';
export function twice(n) { return n * 2 * one; }
export class Box { open(n) { return n + 10; } }
const { hidden } = { hidden: 100 };
export { hidden as left }`,
    'lib/b.js': one,
    'copy/b.js': one,
  });
  const $ = {};
  run(plan, alterOf(plan), $);
  expect($.n).toBe(112);
  const script = plan.scripts[alterOf(plan)];
  expect(script).toMatchObject({ file: 'a.raml', line: 7 });
  expect(script.code).toMatch(/^function\(\$,\[\{twice,Box:B,left\},all\]\)\{/);
  expect(script.code.split('\n')[4]).toBe('return; // the end');
  expect(plan.scripts.map(({ file }) => file)).toEqual(['lib/b.js', 'lib/a.js', 'a.raml']);
});

test('an included flow may await, imports from its own folder, and says where it is used', async () => {
  const plan = await shopPlan(`${service('shop')}/status:\n  get:\n    (x-proxy-flow): !include flows/status.js\n`, {
    'flows/status.js': "import { n } from './n.js';\nreturn await Promise.resolve(n);",
    'flows/n.js': 'export const n = 7;',
  });
  const { script } = routeOf(plan, 'GET /v1/status').bindings[0];
  expect(plan.scripts[script]).toMatchObject({ file: 'flows/status.js', line: 1, usedAt: 'a.raml:6' });
  expect(await run(plan, script, {})).toBe(7);
});

const MODULES = {
  'a.js': 'export const apple = 1;',
  'bad.js': '\nexport const x = ;',
  'default.js': 'export default 1;',
  'ping.js': "import './pong.js';",
  'pong.js': "import './ping.js';",
  'returns.js': 'return;',
};

test.each([
  ['a syntax error', 'let a = 1;\n\n  let b = (;', /^a.raml:9:20 Syntax error/],
  ['an unfinished script', 'if (a) {\n  b();', /^a.raml:8:\d+ Syntax error/],
  ['sloppy code', 'with (a) {}', /^a.raml:7:9 .*strict mode/],
  ['await outside a flow', 'const f = async () => await 1;\nawait f();', /^a.raml:8:9 Only a flow can use await/],
  ['closing the function', '}, function () {', /^a.raml:7:9 Syntax error/],
  ['hiding a brace in an HTML comment', 'a <!--b; {\n}', /^a.raml:\d+:\d+ (Syntax error|The script reaches outside)/],
  ['declaring $', 'const $ = 1;', /^a.raml:7:15 .*already been declared/],
  ['a dynamic import', "const f = () => import('./a.js');", /^a.raml:7:25 A script cannot use import\(\)/],
  ['a package', "import { x } from 'node:fs';", /^a.raml:7:27 "node:fs" cannot be imported/],
  ['a file outside the roots', "import { x } from '../x.js';", /outside the folders/],
  [
    'a missing export',
    "import { aple } from './a.js';",
    /^a.raml:7:18 "a.js" does not export "aple". Did you mean "apple"/,
  ],
  ['a default import', "import a from './a.js';", /Default exports are not supported/],
  ['a default export', "import * as a from './default.js';", /^default.js:1:1 Default exports/],
  ['an export in a script', 'export const a = 1;', /Only an imported file can export/],
  ['a syntax error in a module', "import { x } from './bad.js';", /^bad.js:2:18 Syntax error/],
  ['a return in a module', "import './returns.js';", /^returns.js:1:1 .*'return' outside/],
  ['a circle', "import './ping.js';", /^pong.js:1:8 .*ping.js -> pong.js -> ping.js/],
])('%s is an error at its place', async (_, script, expected) => {
  expect(await shopErrors(alter(script), MODULES)).toEqual([expect.stringMatching(expected)]);
});

test.each([
  ['folded', alter('a();\nb();\nc(;', '>'), 'a.raml:9:11'],
  ['plain', alter('a();\nc(;', ''), 'a.raml:8:11'],
  ['quoted', alter(`"a(\\"x\\"); \\n c(;"`, ''), 'a.raml:7:25'],
  ['included', alter('', '!include bad.js'), 'bad.js:2:3'],
])('a syntax error in a %s script is found in the file as it was written', async (_, text, place) => {
  expect(await shopErrors(text, { 'bad.js': 'a();\r\nc(;' })).toEqual([
    expect.stringContaining(`${place} Syntax error`),
  ]);
});
