import { expect, test } from 'vitest';
import { folder } from '../config/folder.ts';
import { consoleSteps, pattern, readPage } from '../support/manual.js';
import { BIN, launch } from './binary.js';
import { started } from './started.ts';

const steps = consoleSteps(readPage('docs/cli.md'));
const USUAL_URL = 'http://127.0.0.1:8080';

test('the commands of the manual, run in order, print what it shows', async () => {
  expect(steps.length).toBeGreaterThan(5);
  const cwd = folder();
  let url = USUAL_URL;
  const env = { BIN, no_proxy: '*' };
  for (const step of steps) {
    const [command, ...shown] = step.split('\n');
    const expected = () => pattern(shown.join('\n').replaceAll(USUAL_URL, url));
    if (/^raml-bridge (serve|demo|simulate)/.test(command)) {
      const server = await started(command.split(' ').slice(1), { cwd });
      url = server.url;
      await server.waitFor(expected(), 5000);
      if (command.includes('demo')) {
        const [, RAML_BRIDGE_URL, RAML_BRIDGE_KEY] = await server.waitFor(
          /^export RAML_BRIDGE_URL=(\S+) RAML_BRIDGE_KEY=(\w+)\n/m,
        );
        Object.assign(env, { RAML_BRIDGE_URL, RAML_BRIDGE_KEY });
      }
    } else {
      const line = command.replace(/(?<=^|\| )raml-bridge/, '"$BIN"').replace(USUAL_URL, url);
      const { stdout } = await launch('sh', ['-c', line], { cwd, env }).ended;
      expect(stdout, command).toMatch(expected());
    }
  }
}, 120_000);
