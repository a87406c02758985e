import { send } from './http.js';
import { interleave, median, medianRatio, withSpread } from './rounds.js';
import { cpuSecondsOf, memoryOf } from './usage.js';
import { runWrk } from './wrk.js';

/**
 * Loads each entrant, `{name, work, server, request, check}`, in interleaved rounds. Gives the table's rows, and
 * `ratio(one, other)`: how many times the other's requests the one has served.
 */
export async function race(entrants, { rounds, seconds, warmUpSeconds }) {
  for (const entrant of entrants) await checkedRound(entrant, warmUpSeconds);
  const samples = await interleave(entrants, rounds, (entrant) => checkedRound(entrant, seconds));
  const column = (entrant, figure) => samples[entrants.indexOf(entrant)].map((sample) => sample[figure]);

  return {
    rows: entrants.map((entrant) => ({
      Gateway: entrant.name,
      Work: entrant.work,
      'Requests/s': withSpread(column(entrant, 'perSecond')),
      'p50 ms': median(column(entrant, 'p50Ms')).toFixed(1),
      'p99 ms': median(column(entrant, 'p99Ms')).toFixed(1),
      'CPU µs a request': median(column(entrant, 'cpuMicroseconds')).toFixed(0),
      'Memory MB': memoryOf(entrant.server).now.toFixed(0),
    })),
    ratio: (one, other) => medianRatio(column(one, 'perSecond'), column(other, 'perSecond')),
  };
}

export async function checkedRound({ name, server, request, check }, seconds) {
  try {
    check(await send(server.url, request));
    const cpuBefore = cpuSecondsOf(server);
    const round = await runWrk(server, request, seconds);
    return { ...round, cpuMicroseconds: ((cpuSecondsOf(server) - cpuBefore) * 1e6) / round.requests };
  } catch (cause) {
    throw new Error(`${name} answered wrongly: ${cause.message}`, { cause });
  }
}
