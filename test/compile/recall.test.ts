import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Recall } from '#gateway/compile/cache/recall.js';
import { compile } from '#gateway/compile/compile.js';
import { describeJob } from '#gateway/compile/job.js';
import { defaultConfig } from '#gateway/config/default-config.js';
import { packageRoot } from '#gateway/files/package-root.js';
import { folder } from '../config/folder.ts';
import { NO_FINDINGS } from './project.ts';

const API = `#%RAML 1.0
title: T
(x-proxy-services): { back: { baseUrl: "http://127.0.0.1:9" } }
/a: { get: }`;
const extension = (annotation) => `#%RAML 1.0 Extension\nextends: api.raml\n/a:\n  get:\n    ${annotation}\n`;
const altering = (script) =>
  extension(`(x-proxy-target): { service: back }\n    (x-proxy-actions): { alter: "${script}" }`);

test('a compile that recalls the one before it gives what a fresh one does, errors and warnings too', async () => {
  const dir = folder({ 'api.raml': API });
  const job = describeJob({ ...defaultConfig(dir), spec: ['api.raml'], extensions: ['bridge.raml'] }, packageRoot);
  const recall = new Recall();
  const edits = [
    [extension('(x-proxy-flow): { service: self, script: await $.wait(1) }'), undefined],
    [altering('await $.wait(1)'), 'Only a flow can use await'],
    [altering('function f() {}'), 'defines a function that nothing calls'],
    [altering('function f() {}').replace('/a:', '\n\n/a:'), 'defines a function that nothing calls'],
    [extension('a: b: c'), 'Invalid YAML'],
  ];
  for (const [text, said] of edits.flatMap((edit) => [edit, edit])) {
    writeFileSync(join(dir, 'bridge.raml'), text);
    const recalled = await compile(job, NO_FINDINGS, recall);
    expect(recalled).toEqual(await compile(job, NO_FINDINGS));
    expect(recalled.diagnostics[0]?.message).toEqual(said && expect.stringContaining(said));
  }
});

test('what a whole compile has not used is forgotten', () => {
  const recall = new Recall();
  let made = 0;
  const ask = () => recall.of('kind', 'text', () => ++made);
  const afterTurns = (count) => {
    for (let turn = 0; turn < count; turn++) recall.turn();
    return ask();
  };
  expect([0, 0, 1, 1, 2].map(afterTurns)).toEqual([1, 1, 1, 1, 2]);
});
