import { expect, onTestFinished, test } from 'vitest';
import { load } from '../config/load.ts';
import { blocksOf, consoleSteps, pattern, readPage } from '../support/manual.js';
import { startPortfolio } from '../support/portfolio.js';
import { BIN, launch } from './binary.js';

test('the examples in docs/accounts.md print what they show', async () => {
  const page = readPage('docs/accounts.md');
  const { services } = load(blocksOf(page, 'yaml')[0], { GANDI_CLIENT_ID: 'id', GANDI_CLIENT_SECRET: 'secret' }).config;
  const portfolio = await startPortfolio({ vendors: ['gandi'], config: { services } });
  onTestFinished(() => portfolio.close());
  const { key } = await portfolio.admin();
  const env = {
    URL: portfolio.url,
    KEY: key,
    GANDI_TOKEN: portfolio.simulators.gandi.credentials.token,
    no_proxy: '*',
  };

  const steps = consoleSteps(page).map((step) => step.trimEnd().split('\n'));
  const script = steps.map(([command]) => command).join("\nprintf '\\0'\n");
  const binary = `raml-bridge() { "${process.execPath}" "${BIN}" "$@"; }`;
  const { stdout } = await launch('bash', ['-c', `${binary}\n${script}`], { cwd: portfolio.dir, env }).ended;
  const printed = stdout.split('\0');
  expect(printed).toHaveLength(steps.length);
  for (const [index, [command, ...shown]] of steps.entries())
    expect(printed[index], command).toMatch(pattern(shown.join('\n')));
});
