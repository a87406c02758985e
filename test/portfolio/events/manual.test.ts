import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { launch } from '../../cli/binary.js';
import { folder } from '../../config/folder.ts';
import { blocksOf, consoleSteps, pattern, readPage } from '../../support/manual.js';
import { usePortfolio } from '../../support/portfolio.js';
import { startService } from '../../support/service.js';
import { FACTS, leave } from './support.js';

const page = readPage('docs/events.md');
const portfolio = usePortfolio({ config: { webhooks: { allow: '127.0.0.1' } } });

test('the examples print what they show, and the receiver accepts only what was signed', async ({ onTestFinished }) => {
  const [{ id, key }, target] = await Promise.all([portfolio.newUser(), startService()]);
  onTestFinished(() => target.close());
  const data = { ...FACTS, days: 7 };
  await leave(portfolio, id, { type: 'domain.expiring', account: 'work', domain: 'example.com', data });
  const [env, cwd] = [{ API: `${portfolio.url}/v1`, KEY: key, HOOK: target.url, no_proxy: '*' }, folder()];
  for (const [command, ...shown] of consoleSteps(page).map((step) => step.split('\n'))) {
    const { stdout } = await launch('bash', ['-c', command], { env, cwd }).ended;
    expect(stdout, command).toMatch(pattern(shown.join('\n')));
  }

  const { secret } = JSON.parse(readFileSync(`${cwd}/hook.json`, 'utf8'));
  const { text, headers } = target.requests.find((request) => request.text.includes('webhook.test'));
  const receiver = new Function('require', 'secret', 'headers', 'body', `${blocksOf(page, 'js')[0]}return event;`);
  const receive = (body) => receiver(createRequire(import.meta.url), secret, headers, body);
  expect(receive(text).type).toBe('webhook.test');
  expect(() => receive(`${text} `)).toThrow('signature');
});
