import { bridge } from '../contenders/bridge.js';
import { expressGateway } from '../contenders/express-gateway.js';
import { startListService } from '../fixture/list-service.js';
import { REQUEST } from '../fixture/workload.js';
import { get } from '../lab/http.js';
import { findTool, Missing } from '../lab/missing.js';
import { interleave, median, withSpread } from '../lab/rounds.js';
import { cpuSecondsOf, memoryOf } from '../lab/usage.js';
import { runWrk } from '../lab/wrk.js';

/** Each peer, with how many times its requests the product has to serve. */
const PEERS = [{ ...expressGateway, atLeast: 3 }];

export async function throughput(lab, { rounds, seconds, warmUpSeconds }) {
  findTool('wrk');
  const service = await startListService(lab);
  const entrants = [];
  const targets = [];
  for (const contender of [bridge, ...PEERS]) {
    try {
      entrants.push({ ...contender, server: await contender.start(lab, service.url) });
    } catch (error) {
      if (!(error instanceof Missing)) throw error;
      targets.push({ name: targetName(contender), atLeast: contender.atLeast, missing: error.message });
    }
  }

  for (const entrant of entrants) await checkedRound(entrant, warmUpSeconds);
  const samples = await interleave(entrants, rounds, (entrant) => checkedRound(entrant, seconds));
  const column = (index, figure) => samples[index].map((sample) => sample[figure]);
  // Round by round, or a slow spell of the machine could fall into one gateway's median and not the other's.
  const ratioTo = (peer) =>
    median(samples[0].map(({ perSecond }, round) => perSecond / samples[peer][round].perSecond));

  for (const [index, peer] of entrants.entries()) {
    if (peer.atLeast) targets.push({ name: targetName(peer), atLeast: peer.atLeast, value: ratioTo(index) });
  }
  const rows = entrants.map(({ name, work, server }, index) => ({
    Gateway: name,
    Work: work,
    'Requests/s': withSpread(column(index, 'perSecond')),
    'p50 ms': median(column(index, 'p50Ms')).toFixed(1),
    'p99 ms': median(column(index, 'p99Ms')).toFixed(1),
    'CPU µs a request': median(column(index, 'cpuMicroseconds')).toFixed(0),
    'Memory MB': memoryOf(server).now.toFixed(0),
  }));
  return { rows, targets };
}

function targetName(peer) {
  return `Requests, against ${peer.name}`;
}

async function checkedRound({ name, server, check }, seconds) {
  try {
    check(await get(server.url + REQUEST.target, REQUEST.headers));
    const cpuBefore = cpuSecondsOf(server);
    const round = await runWrk(server, REQUEST, seconds);
    return { ...round, cpuMicroseconds: ((cpuSecondsOf(server) - cpuBefore) * 1e6) / round.requests };
  } catch (cause) {
    throw new Error(`${name} answered wrongly: ${cause.message}`, { cause });
  }
}
