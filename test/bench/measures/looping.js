import assert from 'node:assert/strict';
import { bridge, fixtureConfig, startWarm } from '../contenders/bridge.js';
import { startListService } from '../fixture/list-service.js';
import { REQUEST } from '../fixture/workload.js';
import { get } from '../lab/http.js';
import { checkedRound } from '../lab/race.js';
import { interleave, medianRatio, withSpread } from '../lab/rounds.js';

const CALLERS = 32;

/** What the usual route still serves while callers keep asking for one whose script never ends. */
export async function looping(lab, { rounds, seconds, warmUpSeconds }) {
  const service = await startListService(lab);
  const extensions = ['bridge.raml', 'looping.raml'];
  // A short wait for the script, so that one round's callers are gone before the next round.
  const config = fixtureConfig(lab, service.url, { extensions, limits: { serviceTime: '1s' } });
  const entrant = { ...bridge, request: REQUEST, server: await startWarm(lab, config) };

  const beside = async (kind, time = seconds) => {
    let over = false;
    const callers = Array.from({ length: kind ? CALLERS : 0 }, async () => {
      while (!over) assert.equal((await get(`${entrant.server.url}/v1/looping/${kind}`)).status, 500);
    });
    const round = checkedRound(entrant, time).finally(() => {
      over = true;
    });
    return (await Promise.all([round, ...callers]))[0].perSecond;
  };
  const kinds = [undefined, 'alter', 'flow'];
  // The first overruns come before the script is known to be at fault. What is measured is the state that lasts.
  for (const kind of kinds.slice(1))
    await Promise.all([1, 2, 3].map(() => get(`${entrant.server.url}/v1/looping/${kind}`)));
  for (const kind of kinds) await beside(kind, warmUpSeconds);
  const samples = await interleave(kinds, Math.ceil(rounds / 2), beside);

  return {
    rows: kinds.map((kind, index) => ({
      'Beside a looping': kind ?? 'nothing',
      'Requests/s': withSpread(samples[index]),
    })),
    targets: [1, 2].map((index) => ({
      name: `Requests beside a looping ${kinds[index]}, against alone`,
      atLeast: 0.5,
      value: medianRatio(samples[index], samples[0]),
    })),
  };
}
