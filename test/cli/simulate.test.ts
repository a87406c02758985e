import { expect, test } from 'vitest';
import { send } from '../support/client.js';
import { run } from './binary.js';
import { service, started } from './started.ts';

test.each([
  [[], true],
  [['--empty', '--no-rate-limit'], false],
])('simulate %j prints an account that works, and ends on SIGTERM', async (flags, hasDomains) => {
  const simulator = await started(['simulate', 'gandi', '--json', ...flags]);
  const { account } = JSON.parse((await simulator.waitFor(/^\{.*\}\n/))[0]);
  const list = (token) =>
    send(account.origin, 'GET', '/v5/domain/domains', { headers: { authorization: `Bearer ${token}` } });
  const { status, body } = await list(account.credentials.token);
  expect([status, body.length > 0]).toEqual([200, hasDomains]);
  expect((await list('wrong')).status).toBeOneOf([401, 403]);
  simulator.child.kill('SIGTERM');
  expect((await simulator.ended).code).toBe(0);
});

test('simulate says what to do about an unknown vendor or a taken port', async () => {
  const { port } = new URL(await service(() => {}));
  expect(await run(['simulate', 'gandy'])).toMatchObject({ code: 1, stderr: expect.stringContaining('mean "gandi"') });
  expect(await run(['simulate', 'gandi', '--port', port])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('--port'),
  });
});
