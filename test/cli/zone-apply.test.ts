import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { until } from '../support/until.js';
import { BIN } from './binary.js';
import { hosts, PLAIN, useGateway } from './zone-fixture.ts';

const world = useGateway();
const WWW = { www: '192.0.2.1' };
const names = (changes) => changes.map(({ name }) => name);
const size = (zone) => Object.keys(zone.live()).length;
const LIMITED = { status: 429, headers: { 'retry-after': '3' }, body: { message: 'Slow down' } };

test('plan shows a diff and changes nothing, and apply makes it', async () => {
  const before = { www: '192.0.2.1', old: '192.0.2.2' };
  const zone = world.zone(before, { z: 'www 900 A 192.0.2.3\nnew 600 TXT "a b"\n' });
  const { code, stdout } = await zone.run('rb zone plan $Z z $A');
  expect(stdout.split('\n').slice(0, 7)).toEqual([
    '+ new  TXT  600  "a b"',
    '~ www  A    600 -> 900',
    '    - 192.0.2.1',
    '    + 192.0.2.3',
    '- old  A    600  192.0.2.2',
    '',
    `Plan for ${zone.name}: 1 to create, 1 to update, 1 to delete.`,
  ]);
  expect([code, zone.live()]).toEqual([0, before]);
  const coloured = await zone.run('rb zone plan $Z z $A --detailed-exitcode', { FORCE_COLOR: '1' });
  expect(coloured).toMatchObject({ code: 2, stdout: expect.stringContaining('\x1b[31m- old') });

  expect((await zone.run('rb zone apply $Z z $A --no-prune')).code).toBe(0);
  expect(zone.live()).toEqual({ www: '192.0.2.3', old: '192.0.2.2', new: 'a b' });
});

test('a guard names the flag that passes it, which --yes is not', async () => {
  const zone = world.zone(WWW, { z: '; nothing\n' });
  expect((await zone.run('rb zone plan $Z z $A')).stderr).toMatch(/empties the zone.*--force/);
  expect(await zone.run('rb zone apply $Z z $A --yes')).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/empties the zone.*--force/),
  });
  expect(zone.live()).toEqual(WWW);
  expect([(await zone.run('rb zone apply $Z z $A --force')).code, zone.live()]).toEqual([0, {}]);
});

test('--checksum applies the reviewed plan and no other', async () => {
  const zone = world.zone({}, { z: hosts(1) });
  const { checksum } = JSON.parse((await zone.run('rb zone plan $Z z $A --json')).stdout);
  zone.seed({ name: 'late', content: '192.0.2.9' });
  const refused = JSON.parse((await zone.run(`rb zone apply $Z z $A --json --checksum ${checksum}`)).stdout);
  expect([refused.code, zone.live()]).toEqual(['zone-changed', { late: '192.0.2.9' }]);
  await zone.run(`rb zone apply $Z z $A --checksum ${refused.checksum}`);
  expect(zone.live()).toEqual({ h0: '192.0.2.1' });
});

test('long work runs in rounds, with progress on standard error and one document at the end', async () => {
  const zone = world.zone({}, { z: hosts(3) });
  const { code, stdout, stderr } = await zone.run('rb zone apply $Z z $A --round-time 0 --json');
  expect([code, stderr, size(zone)]).toEqual([0, '1 of 3 changes made\n2 of 3 changes made\n', 3]);
  expect(JSON.parse(stdout)).toMatchObject({
    applied: true,
    changes: [{ name: 'h0' }, { name: 'h1' }, { name: 'h2' }],
  });
});

test('a failure halfway tells what all rounds made and what remains, and applying again finishes', async () => {
  const zone = world.zone({}, { z: hosts(4) });
  const fault = { method: 'POST', skip: 2, respond: { status: 500 } };
  world.rows.faults.inject(fault);
  const { code, stdout, stderr } = await zone.run('rb zone apply $Z z $A --round-time 0');
  expect(stdout).toMatch(/Made \(2 changes\):\n\+ h0.*\n\+ h1.*\n\nRemaining \(2 changes\):\n\+ h2.*\n\+ h3/);
  expect([code, size(zone), stderr]).toEqual([1, 2, expect.stringContaining('2 of 4 changes made. Apply again')]);
  expect([(await zone.run('rb zone apply $Z z $A')).code, size(zone)]).toEqual([0, 4]);
});

test('a reader that leaves does not stop the write', async () => {
  const zone = world.zone({}, { z: hosts(3) });
  const { child, ended } = zone.start('rb zone apply $Z z $A --round-time 0');
  child.stdout.destroy();
  child.stderr.destroy();
  expect([(await ended).code, size(zone)]).toEqual([0, 3]);
});

/** The wait is longer than the gateway sits out by itself, so its last read of the zone is refused too. */
async function limitedHalfway(files) {
  const zone = world.zone({}, files);
  const bridge = await world.impatient();
  world.rows.faults.inject({ method: 'POST', skip: 1, respond: LIMITED });
  const running = zone.start('rb zone apply $Z z $A --json', { RAML_BRIDGE_URL: bridge.url });
  await running.waitFor(/Rate limited\. Waiting 3s/);
  return { zone, running };
}

test('a 429 halfway is waited out, and the work goes on', async () => {
  const { zone, running } = await limitedHalfway({ z: hosts(3) });
  const { code, stdout } = await running.ended;
  expect([code, names(JSON.parse(stdout).changes), size(zone)]).toEqual([0, ['h0', 'h1', 'h2'], 3]);
});

test('a record that someone adds during that wait is not deleted', async () => {
  const { zone, running } = await limitedHalfway({ z: hosts(3) });
  zone.seed({ name: 'theirs', content: '192.0.2.99' });
  const { code, stdout } = await running.ended;
  const told = JSON.parse(stdout);
  expect([code, told.code, names(told.made), names(told.remaining)]).toEqual([1, 'zone-changed', ['h0'], ['h1', 'h2']]);
  expect(zone.live()).toEqual({ h0: '192.0.2.1', theirs: '192.0.2.99' });
});

async function midWrite(delayMs) {
  const zone = world.zone({}, { z: hosts(3) });
  world.rows.faults.inject({ method: 'POST', skip: 1, delayMs });
  const writes = () => world.rows.requests.filter(({ method }) => method === 'POST').length;
  const before = writes();
  const running = zone.start('rb zone apply $Z z $A --round-time 0 --json');
  await until(() => writes() === before + 2);
  running.signalGroup('SIGINT');
  await running.waitFor(/Stopping when this round ends/);
  return { zone, running };
}

test('Ctrl-C lets the round end, and says exactly what was made', async () => {
  const { zone, running } = await midWrite(2000);
  const { code, stdout } = await running.ended;
  const told = JSON.parse(stdout);
  expect([code, told.code, told.uncertain, names(told.remaining)]).toEqual([130, 'interrupted', false, ['h2']]);
  expect(names(told.made)).toEqual(Object.keys(zone.live()));
});

test('a second Ctrl-C leaves at once, and says that more may be made', async () => {
  const { zone, running } = await midWrite(5000);
  await sleep(1200);
  running.signalGroup('SIGINT');
  const { code, stdout } = await running.ended;
  expect([code, JSON.parse(stdout)]).toMatchObject([130, { uncertain: true, made: [{ name: 'h0' }] }]);
  await until(() => size(zone) === 2);
});

test('a copy lists what the target cannot hold, and --dry-run writes nothing', async () => {
  const zone = world.zone();
  world.whole.state.addZone(zone.name, [
    { name: 'www', type: 'A', values: ['192.0.2.1'] },
    { name: '@', type: 'CAA', values: ['0 issue "ca.example"'] },
  ]);
  const dry = await zone.run('rb zone copy $Z --to rows --dry-run --detailed-exitcode');
  expect(dry.stdout).toMatch(/rows cannot hold.*\n! @ CAA: .*\n {4}left out: 0 issue "ca.example"/);
  expect([dry.code, zone.live()]).toEqual([2, {}]);
  expect([(await zone.run('rb zone copy $Z --from whole --to rows')).code, zone.live()]).toEqual([0, WWW]);
});

// util-linux's `script` gives the command a terminal.
const hasScript = /util-linux/.test(spawnSync('script', ['--version'], { encoding: 'utf8' }).stdout ?? '');

async function asked(zone, env) {
  const line = `exec "${process.execPath}" "${BIN}" zone apply $Z z $A`;
  const child = spawn('script', ['-qec', line, '/dev/null'], {
    cwd: zone.cwd,
    env: { ...process.env, ...PLAIN, ...zone.env, ...env },
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  const closed = once(child, 'close');
  let screen = '';
  child.stdout.on('data', (text) => {
    screen += text;
  });
  await until(() => screen.includes('[y/N]'));
  return async (keys) => {
    child.stdin.write(keys);
    return { code: (await closed)[0], screen };
  };
}

test.runIf(hasScript).each([
  ['yes\n', 0, 1, 'Applied'],
  ['\n', 1, 0, 'Cancelled. Nothing was changed.'],
  ['\x03', 130, 0, 'Interrupted. Nothing was changed.'],
])('on a terminal, the answer %j exits with %i', async (keys, exit, records, message) => {
  const zone = world.zone({}, { z: hosts(1) });
  const { code, screen } = await (await asked(zone))(keys);
  expect([code, size(zone), screen]).toEqual([exit, records, expect.stringContaining(message)]);
  expect(screen).toContain('\x1b[32m+ h0');
});

test.runIf(hasScript)('a yes is for the plan that was shown', async () => {
  const zone = world.zone({}, { z: hosts(1) });
  const answer = await asked(zone, { NO_COLOR: '1' });
  zone.seed({ name: 'theirs', content: '192.0.2.99' });
  const { code, screen } = await answer('y\n');
  expect([code, zone.live(), screen]).toEqual([
    1,
    { theirs: '192.0.2.99' },
    expect.stringContaining('has changed since'),
  ]);
  expect(screen).not.toMatch(/\[\d+m/);
});
