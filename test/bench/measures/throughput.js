import { bridge, bridgeWithoutScript } from '../contenders/bridge.js';
import { expressGateway } from '../contenders/express-gateway.js';
import { nginxWithLua, nginxWithNjs, plainNginx } from '../contenders/nginx.js';
import { fastGateway, fastifyProxy } from '../contenders/node-proxies.js';
import { startListService } from '../fixture/list-service.js';
import { REQUEST } from '../fixture/workload.js';
import { findTool, Missing } from '../lab/missing.js';
import { race } from '../lab/race.js';

const CONTENDERS = [
  bridge,
  bridgeWithoutScript,
  expressGateway,
  fastifyProxy,
  fastGateway,
  nginxWithNjs,
  nginxWithLua,
  plainNginx,
];

/** How many times a peer's requests the product has to serve. */
const TARGETS = [
  { ours: bridge, peer: expressGateway, atLeast: 3 },
  { ours: bridge, peer: expressGateway, atLeast: 5 },
  { ours: bridge, peer: fastifyProxy, atLeast: 1.3 },
  { ours: bridge, peer: nginxWithLua, atLeast: 1 },
  { ours: bridgeWithoutScript, peer: nginxWithLua, atLeast: 1.2 },
];

export async function throughput(lab, sizes) {
  findTool('wrk');
  const service = await startListService(lab);
  const entrants = new Map();
  const missing = [];
  for (const contender of CONTENDERS) {
    try {
      entrants.set(contender, { ...contender, request: REQUEST, server: await contender.start(lab, service.url) });
    } catch (error) {
      if (!(error instanceof Missing)) throw error;
      missing.push({ name: contender.name, missing: error.message });
    }
  }

  const { rows, ratio } = await race([...entrants.values()], sizes);
  const targets = TARGETS.filter(({ peer }) => entrants.has(peer)).map(({ ours, peer, atLeast }) => ({
    name: `Requests ${ours === bridge ? 'with' : 'without'} a script, against ${peer.name}`,
    atLeast,
    value: ratio(entrants.get(ours), entrants.get(peer)),
  }));
  return { rows, targets: [...targets, ...missing] };
}
