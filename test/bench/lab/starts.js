import { fileURLToPath } from 'node:url';
import { freePort } from '../../support/free-port.js';
import { interleave, median, medianRatio, withSpread } from './rounds.js';
import { memoryOf } from './usage.js';

export const EMPTY_FASTIFY = {
  name: 'Empty Fastify server',
  async start(lab) {
    const program = fileURLToPath(new URL('../contenders/empty-fastify.js', import.meta.url));
    const port = await freePort();
    return lab.serve({ command: [process.execPath, program, String(port)], port, readyPath: '/healthz' });
  },
};

/** Starts and stops each entrant, `{name, start}`, in interleaved rounds. Gives the table's rows, and `ratio(one, other)`. */
export async function timeStarts(lab, entrants, rounds) {
  const samples = await interleave(entrants, rounds, async (entrant) => {
    const server = await entrant.start(lab);
    const memory = memoryOf(server).now;
    await server.stop();
    return { ms: server.startMs, memory };
  });
  const column = (entrant, figure) => samples[entrants.indexOf(entrant)].map((sample) => sample[figure]);
  return {
    rows: entrants.map((entrant) => ({
      Start: entrant.name,
      'ms to the first 200': withSpread(column(entrant, 'ms')),
      'Memory MB': median(column(entrant, 'memory')).toFixed(0),
    })),
    ratio: (one, other) => medianRatio(column(one, 'ms'), column(other, 'ms')),
  };
}
