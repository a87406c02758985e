import { bridge } from '../contenders/bridge.js';
import { fastifyProxy } from '../contenders/node-proxies.js';
import { startListService } from '../fixture/list-service.js';
import { REQUEST } from '../fixture/workload.js';
import { send } from '../lab/http.js';
import { checkedRound } from '../lab/race.js';
import { interleave, median, medianRatio, withSpread } from '../lab/rounds.js';
import { connect, steadyLoad } from '../lab/steady-load.js';

/** The product and @fastify/http-proxy, both at half of what the latter can serve. */
export async function latency(lab, { rounds, seconds, warmUpSeconds }) {
  const service = await startListService(lab);
  const entrants = [];
  for (const contender of [bridge, fastifyProxy]) {
    const server = await contender.start(lab, service.url);
    entrants.push({ ...contender, server, request: REQUEST, pool: connect(server) });
    await checkedRound(entrants.at(-1), warmUpSeconds);
  }
  const topRates = [];
  for (let round = 0; round < 3; round++) topRates.push((await checkedRound(entrants[1], seconds)).perSecond);
  const rate = Math.round(median(topRates) / 2);

  const measure = async ({ server, check, pool }) => {
    check(await send(server.url, REQUEST));
    return steadyLoad(pool, REQUEST, rate, seconds);
  };
  // This round warms up the load itself.
  await interleave(entrants, 1, measure);
  const samples = await interleave(entrants, rounds, measure);
  await Promise.all(entrants.map(({ pool }) => pool.close()));
  const column = (index, figure) => samples[index].map((sample) => sample[figure]);

  return {
    rows: entrants.map(({ name }, index) => ({
      [`At ${rate.toLocaleString('en')} requests a second`]: name,
      'p50 ms': withSpread(column(index, 'p50Ms'), 1),
      'p99 ms': withSpread(column(index, 'p99Ms'), 1),
    })),
    targets: [
      {
        name: `p99 at half of its top rate, against ${fastifyProxy.name}`,
        atMost: 1,
        value: medianRatio(column(0, 'p99Ms'), column(1, 'p99Ms')),
      },
    ],
  };
}
