import { onTestFinished, test } from 'vitest';
import { load } from '../config/load.ts';
import { blocksOf, readPage } from '../support/manual.js';
import { startPortfolio } from '../support/portfolio.js';
import { expectExamples } from './examples.ts';

test('the examples in docs/accounts.md print what they show', async () => {
  const page = readPage('docs/accounts.md');
  const { services } = load(blocksOf(page, 'yaml')[0], { GANDI_CLIENT_ID: 'id', GANDI_CLIENT_SECRET: 'secret' }).config;
  const portfolio = await startPortfolio({ vendors: ['gandi'], config: { services } });
  onTestFinished(() => portfolio.close());
  const { key } = await portfolio.admin();
  const GANDI_TOKEN = portfolio.simulators.gandi.credentials.token;
  await expectExamples(page, portfolio.dir, { URL: portfolio.url, KEY: key, GANDI_TOKEN });
});
