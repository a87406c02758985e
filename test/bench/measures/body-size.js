import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { bridge } from '../contenders/bridge.js';
import { startListService } from '../fixture/list-service.js';
import { aliases, checkReshaped, REQUEST } from '../fixture/workload.js';
import { send } from '../lab/http.js';
import { interleave, medianRatio, withSpread } from '../lab/rounds.js';

const ITEMS_IN_A_MB = 6900;

/** The usual route, script and all, on long lists. Each round moves as many bytes in 1 MB answers as in one of 10 MB. */
export async function bodySize(lab, { rounds }) {
  const folder = lab.folder('lists');
  const entrants = [1, 10].map((megabytes) => {
    const items = aliases(megabytes * ITEMS_IN_A_MB);
    const text = JSON.stringify(items);
    const name = `${megabytes}-megabytes`;
    writeFileSync(join(folder, name), text);
    return { items, bytes: text.length, path: `/v1/aliases/${name}`, times: 10 / megabytes };
  });
  const service = await startListService(lab, `location /v1/aliases/ { alias "${folder}/"; }`);
  const server = await bridge.start(lab, service.url);

  const measure = async ({ items, bytes, path, times }) => {
    const answers = [];
    const started = performance.now();
    while (answers.length < times) answers.push(await send(server.url, { ...REQUEST, target: path }));
    const nanoseconds = (performance.now() - started) * 1e6;
    for (const answer of answers) checkReshaped(answer, items, path);
    return nanoseconds / (bytes * times);
  };
  await interleave(entrants, 2, measure);
  const samples = await interleave(entrants, rounds, measure);
  return {
    rows: entrants.map(({ bytes }, index) => ({
      'Body MB': (bytes / 2 ** 20).toFixed(1),
      'ns a byte': withSpread(samples[index]),
    })),
    targets: [
      { name: 'Time a byte of a 10 MB body, against 1 MB', atMost: 1.3, value: medianRatio(samples[1], samples[0]) },
    ],
  };
}
