import { bridge } from '../contenders/bridge.js';
import { startListService } from '../fixture/list-service.js';
import { REQUEST } from '../fixture/workload.js';
import { checkedRound } from '../lab/race.js';
import { memoryOf } from '../lab/usage.js';

/** Resident memory after a long run, against after its first tenth. */
export async function memory(lab, { requests }) {
  const service = await startListService(lab);
  const entrant = { ...bridge, request: REQUEST, server: await bridge.start(lab, service.url) };
  const marks = [];
  let served = 0;
  for (const goal of [requests / 10, requests]) {
    while (served < goal) served += (await checkedRound(entrant, 1)).requests;
    marks.push({ goal, served, megabytes: memoryOf(entrant.server).now });
  }
  const [early, late] = marks;
  const count = (number) => number.toLocaleString('en');
  return {
    rows: marks.map((mark) => ({ 'After requests': count(mark.served), 'Memory MB': mark.megabytes.toFixed(0) })),
    targets: [
      {
        name: `Memory after ${count(late.goal)} requests, against after ${count(early.goal)}`,
        atMost: 1.1,
        value: late.megabytes / early.megabytes,
      },
    ],
  };
}
