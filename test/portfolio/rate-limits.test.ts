import { expect, test } from 'vitest';
import { refusal } from '../config/load.ts';
import { testOn } from '../support/backends.js';
import { stopClock } from '../support/calls.js';
import { usePortfolio } from '../support/portfolio.js';
import { expectProblem } from '../support/setup.js';

const perHour = (limit) => ({ limit, per: '1h' });
const keyNamed = (name, more) => ({ name, key: `${name}-0123456789`, ...more });
const portfolio = usePortfolio({
  vendors: ['gandi'],
  config: ({ gandi }) => ({
    rateLimit: { perKey: perHour(3), perUser: perHour(7) },
    accounts: [{ id: 'work', service: 'gandi', credentials: gandi.credentials }],
    keys: [
      ...['first', 'second', 'shared'].map((name) => keyNamed(name)),
      keyNamed('free', { rateLimit: false }),
      keyNamed('flow', { rateLimit: perHour(1) }),
      keyNamed('two', { rateLimit: [{ limit: 2, per: '1m' }, perHour(3)] }),
    ],
  }),
});
const client = (name) => portfolio.withKey(keyNamed(name).key);
const read = (as) => as('GET', '/vendors');

async function admitted(as, count) {
  const statuses = (await Promise.all(Array.from({ length: count }, () => read(as)))).map(({ status }) => status);
  expect(statuses.filter((status) => status !== 200 && status !== 429)).toEqual([]);
  return statuses.filter((status) => status === 200).length;
}

test('each key has the limit to itself, and one can be freed of it', async () => {
  const counts = await Promise.all(['first', 'second', 'free'].map((name) => admitted(client(name), 10)));
  expect(counts).toEqual([3, 3, 10]);
});

test('Retry-After is the wait for the fullest bucket, and refusals do not lengthen it', async () => {
  const pass = stopClock();
  const wait = async () => {
    const answer = await read(client('two'));
    expectProblem(answer, 429, 'rate-limited');
    return Number(answer.headers['retry-after']);
  };
  expect([await admitted(client('two'), 5), await wait()]).toEqual([2, 60]);
  pass(59_500);
  expect(await wait()).toBe(1);
  pass(500);
  expect([await admitted(client('two'), 5), await wait()]).toEqual([1, 3540]);
});

test('a request counts once however many self calls it makes, and one that is refused reaches no service', async () => {
  const { items } = (await client('free')('GET', '/zones')).body;
  const file = () => client('flow')('GET', `/zones/${items[0].name}/file`);
  expect((await file()).status).toBe(200);
  const calls = portfolio.simulators.gandi.requests.length;
  const refused = await file();
  expectProblem(refused, 429, 'rate-limited');
  expect([(await portfolio.logOf(refused)).key, portfolio.simulators.gandi.requests.length]).toEqual(['flow', calls]);
});

test('more keys and more sessions buy a user no more than perUser, and other users lose nothing', async () => {
  // Making a key is a request of the session's.
  const [user, other] = [await portfolio.newUser(), await portfolio.newUser()];
  const second = await user.newKey();
  expect(await admitted(await portfolio.signIn(user.email), 5)).toBe(1);
  expect([await admitted(user.api, 5), await admitted(second, 5), await admitted(other.api, 5)]).toEqual([3, 1, 3]);
});

testOn('servers')('nodes that share a Redis share the count', async () => {
  const there = client('shared').at(await portfolio.addNode());
  const counts = await Promise.all([admitted(client('shared'), 6), admitted(there, 6)]);
  expect(counts[0] + counts[1]).toBe(3);
});

test.each(['true', '10/s', '{ limit: 10 }'])('perKey: %s is refused, once', (text) => {
  expect(refusal(`rateLimit: { perKey: ${text} }`).match(/error: rateLimit.perKey (?:must|needs)/g)).toHaveLength(1);
});
