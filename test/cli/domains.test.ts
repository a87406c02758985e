import { expect, test } from 'vitest';
import { shell, useGateway } from './zone-fixture.ts';

const world = useGateway();
const run = (args) => shell(`rb domains --no-cache ${args}`, { env: world.env }).ended;

test('all pages are read, and filters and order are passed on', async () => {
  for (let index = 0; index < 1005; index++) world.whole.state.addDomain(`many${index}.example`);
  const { items, total } = JSON.parse((await run('--json --search many')).stdout);
  expect([total, new Set(items.map(({ name }) => name)).size]).toEqual([1005, 1005]);
  const { stdout } = await run(
    '--search many100 --sort -name --account whole --status active --expires-before 2999-01-01',
  );
  expect(stdout.match(/^\w+/gm)).toEqual([
    'DOMAIN',
    'many1004',
    'many1003',
    'many1002',
    'many1001',
    'many1000',
    'many100',
  ]);
  expect(await run('--expires-before 2000-01-01')).toMatchObject({ code: 0, stdout: '', stderr: '0 domains\n' });
});

test('with one account failing, the rest is listed and the command fails', async () => {
  world.whole.state.addDomain('lone.example');
  world.rows.faults.inject({ times: Number.POSITIVE_INFINITY, respond: { status: 401 } });
  const { code, stdout, stderr } = await run('--search lone');
  expect([code, stdout, stderr]).toEqual([
    1,
    expect.stringContaining('lone.example'),
    expect.stringMatching(/incomplete.*\n {2}rows: /),
  ]);
  expect(JSON.parse((await run('--search lone --json')).stdout)).toMatchObject({
    code: 'incomplete-list',
    items: [{ name: 'lone.example' }],
    errors: [{ account: 'rows' }],
  });
});
