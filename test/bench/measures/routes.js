import { bridge, startBridge } from '../contenders/bridge.js';
import { startListService } from '../fixture/list-service.js';
import { manyRoutesConfig } from '../fixture/many-routes.js';
import { REQUEST } from '../fixture/workload.js';
import { race } from '../lab/race.js';
import { EMPTY_FASTIFY, timeStarts } from '../lab/starts.js';

/** What it costs a request, and a start, that the spec has many other routes. */
export async function routes(lab, sizes) {
  const service = await startListService(lab);
  const many = `${sizes.routes.toLocaleString('en')} routes`;
  const config = manyRoutesConfig(lab, service.url, sizes.routes);
  const cold = await startBridge(lab, config);
  await cold.stop();

  const warm = { name: `${many}, warm cache`, start: () => startBridge(lab, config) };
  const starts = await timeStarts(lab, [EMPTY_FASTIFY, warm], sizes.starts);
  starts.rows.push({ Start: `${many}, empty cache`, 'ms to the first 200': cold.startMs.toFixed(0), 'Memory MB': '' });

  const amongFew = {
    ...bridge,
    work: 'among 3 routes',
    request: REQUEST,
    server: await bridge.start(lab, service.url),
  };
  const amongMany = { ...amongFew, work: `among ${many}`, server: await warm.start() };
  const { rows, ratio } = await race([amongFew, amongMany], sizes);
  return {
    rows,
    moreRows: starts.rows,
    targets: [
      { name: `A route among ${many}, against among 3`, atLeast: 0.9, value: ratio(amongMany, amongFew) },
      { name: `${warm.name}, against an empty Fastify server`, atMost: 5, value: starts.ratio(warm, EMPTY_FASTIFY) },
    ],
  };
}
