import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { formatDiagnostic } from '#gateway/files/diagnostic.js';
import { bodyOf, compile, planOf } from './project.ts';

const page = readFileSync(new URL('../../docs/raml.md', import.meta.url), 'utf8');
const block = (language) => new RegExp(`\`\`\`${language}\\n(.*?)\`\`\``, 's').exec(page)[1];

const MEANINGS = {
  Everything: 'any',
  'Its properties': '{a:string}',
  'The keys that match': '{/^x-/:string}',
  'Every key': '{*:any}',
  'No field': '{}',
};

test('the broken spec in the manual gives the problems that it shows', async () => {
  const { diagnostics } = await compile({ 'api.raml': block('yaml') });
  expect(diagnostics.map(formatDiagnostic).join('\n\n')).toBe(block('text').trimEnd());
});

test('each type in the manual passes what it says', async () => {
  const [, section] = page.split(/^## What a type lets through$|^## Files$/m);
  const rows = [...section.matchAll(/^\| `(.*)` +\| (.*?) +\|$/gm)];
  const routes = rows.map(([, type], index) => `/t${index}: { post: { body: { application/json: ${type} } } }\n`);
  const plan = await planOf({ 'api.raml': `#%RAML 1.0\ntitle: T\n${routes.join('')}` });
  expect(rows).toHaveLength(6);
  expect(rows.map((_, index) => bodyOf(plan, `POST /t${index}`))).toEqual(rows.map(([, , passes]) => MEANINGS[passes]));
});
