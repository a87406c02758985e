import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { launch } from '../cli/binary.js';
import { folder } from '../config/folder.ts';

const CHECK = fileURLToPath(new URL('../../scripts/check-scripts.js', import.meta.url));

const IMPORT = "import { read } from './lib.js';";
const SLIPS = [
  '$.replay(200);',
  "$.call('write');",
  'read();',
  "$.call('read').body;",
  '$.reply(200, read());',
  '$.reply(200, { nameservers: read() });',
  '$.reply(200, { ...read() });',
  '$.body = read();',
  'JSON.stringify(read());',
  'if (!read()) $.reply(204);',
  'if ($.body && read()) $.reply(204);',
  '{ const held = read(); $.reply(200, { held }); }',
];
const SOUND = [
  'await Promise.all([read(), read().catch(() => undefined)]);',
  '$.reply(200, { ...(await read()), late: $.body?.late ?? undefined });',
];

test('the check of the shipped scripts names each wrong member of $ and each missing await, in RAML too', async () => {
  const cwd = folder({
    'lib.js': 'export async function read() { return { ok: true }; }',
    'flow.js': [IMPORT, ...SLIPS, ...SOUND].join('\n'),
    'vendor.raml': `/a:
  get:
    (x-proxy-flow): |
      ${IMPORT}
      read();
  put:
    (x-proxy-flow): !include flow.js
    (x-proxy-actions): { alter: $.bdy = 1; }
`,
  });
  const { code, stdout } = await launch(process.execPath, [CHECK, '.'], { cwd }).ended;
  const places = [...new Set(stdout.match(/^\S+:\d+/gm))];
  expect(places, stdout).toEqual([...SLIPS.map((_, at) => `flow.js:${at + 2}`), 'vendor.raml:5', 'vendor.raml:8']);
  expect(code).toBeGreaterThan(0);
});
