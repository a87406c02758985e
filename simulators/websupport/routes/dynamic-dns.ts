import { isIP } from 'node:net';
import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import type { Account } from '../account.js';
import { readQuery } from '../input.js';
import type { WebsupportState } from '../state.js';

const query = z.object({ hostname: z.string().toLowerCase(), myip: z.union([z.ipv4(), z.ipv6()]).optional() });

/** Websupport does not publish the parameters. These are the ones usual for this path. */
export function dynamicDnsRoutes(app: FastifyInstance, { state }: Account): void {
  app.get('/nic/update', async (request, reply) => {
    const { hostname, myip = request.ip } = readQuery(request, query);
    return reply.type('text/html').send(update(state, hostname, myip));
  });
}

function update(state: WebsupportState, hostname: string, address: string): string {
  const type = isIP(address) === 4 ? 'A' : 'AAAA';
  for (const zone of state.zones.values()) {
    if (state.forbidden.has(state.domain(zone.name).id)) continue;
    const records = zone.records.filter(
      (one) => one.type === type && zone.absolute(one.name).toLowerCase() === hostname,
    );
    const [first] = records;
    if (!first) continue;
    if (records.some(({ content }) => content === address)) return `nochg ${address}`;
    zone.update(first.id, { ...first, content: address });
    return `good ${address}`;
  }
  return 'nohost';
}
