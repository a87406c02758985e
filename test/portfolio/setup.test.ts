import { expect, test } from 'vitest';
import { stopClock } from '../support/calls.js';
import { PASSWORD, usePortfolio } from '../support/portfolio.js';
import { expectProblem } from '../support/setup.js';

const portfolio = usePortfolio({ config: { signUp: true } });
const setUp = (token, email = 'first@example.com', client = portfolio.anonymous) =>
  client('POST', '/setup', { token, email, password: PASSWORD });

test('without a valid token nobody becomes the first user, not by sign-up either', async () => {
  const pass = stopClock();
  const token = await portfolio.users.setup.newToken();
  for (const wrong of ['', token.slice(0, -1)]) expectProblem(await setUp(wrong), 403, 'forbidden');
  expectProblem(await setUp(token, 'no email'), 422, 'invalid-value');
  const stranger = { email: 'stranger@example.com', password: PASSWORD };
  expectProblem(await portfolio.anonymous('POST', '/users', stranger), 403, 'forbidden');
  pass(24 * 3_600_000);
  expectProblem(await setUp(token), 403, 'forbidden');
  expect((await portfolio.anonymous('GET', '/setup')).body).toEqual({ needed: true, sign_up: false });
});

test("set-ups that race on two nodes, each with the other's token, make one admin", async () => {
  const other = await portfolio.addNode();
  const tokens = [await other.users.setup.newToken(), await portfolio.users.setup.newToken()];
  const clients = [portfolio.anonymous, portfolio.anonymous.at(other)];
  const answers = await Promise.all(
    [0, 1, 2, 3].map((n) => setUp(` ${tokens[n % 2]}\n`, `${n}@example.com`, clients[n % 2])),
  );
  expect(answers.map(({ status }) => status).sort()).toEqual([201, 409, 409, 409]);

  const cookie = answers.find(({ status }) => status === 201).headers['set-cookie'][0].split(';')[0];
  const { body } = await portfolio.anonymous('GET', '/users', undefined, { cookie });
  expect(body.items).toEqual([expect.objectContaining({ admin: true })]);
  expect(await other.users.setup.newToken()).toBeUndefined();
  expect((await portfolio.anonymous('GET', '/setup')).body).toEqual({ needed: false, sign_up: true });
});
