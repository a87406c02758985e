import { once } from 'node:events';
import { Agent, request } from 'node:http';
import { json } from 'node:stream/consumers';
import { expect, onTestFinished } from 'vitest';
import { CALLERS, steadyLoad } from '../support/steady-load.js';

/** A load on the shop in which every answer has met one Plan. Half the callers keep one connection, and half do not. */
export function startCallers(url) {
  const callers = Array.from({ length: CALLERS }, (_, index) => ({
    agent: new Agent({ keepAlive: index % 2 === 0, maxSockets: 1 }),
    answers: [],
  }));
  const load = steadyLoad(async (id, index) => {
    const { agent, answers } = callers[index];
    const options = { method: 'POST', agent, headers: { 'content-type': 'application/json' } };
    const [response] = await once(request(`${url}/things/${id}`, options).end(JSON.stringify({ id })), 'response');
    const port = response.socket.localPort;
    const body = await json(response);
    const edition = body.answered;
    expect([response.statusCode, body]).toEqual([200, { id, asked: edition, answered: expect.any(Number) }]);
    answers.push({ id, edition, port });
  }, 10);
  onTestFinished(() =>
    load.stop().finally(() => {
      for (const { agent } of callers) agent.destroy();
    }),
  );

  return {
    reaches: (edition) => load.reaches(() => callers.every(({ answers }) => answers.at(-1)?.edition === edition)),
    /** Gives each caller's answers. */
    stop: () => load.stop().then(() => callers.map(({ answers }) => answers)),
  };
}
