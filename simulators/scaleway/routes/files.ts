import type { FastifyInstance, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { readParam } from '../../frame/request.js';
import { type Account, BASE } from '../account.js';
import { exportBind, importBind } from '../bind.js';
import { invalid } from '../errors.js';
import { hosted, writable } from '../hosting.js';
import { flag, readBody, readQuery } from '../input.js';
import type { Zone } from '../zone.js';

const ZONE = `${BASE}/dns-zones/:zone`;
const text = z.string().min(1);
const rawImport = z.object({
  project_id: z.guid(),
  format: z.string().nullish(),
  content: z.string().nullish(),
  bind_source: z.object({ content: text }).nullish(),
  axfr_source: z
    .object({ name_server: text, tsig_key: z.object({ name: text, key: text, algorithm: text }).nullish() })
    .nullish(),
});

export function fileRoutes(app: FastifyInstance, { state }: Account): void {
  const zoneOf = (request: FastifyRequest) => state.requireZone(readParam(request, 'zone'));
  const fetched = (argument: string, key: string) => {
    const content = state.importSources.get(key);
    if (content === undefined) throw invalid(argument, 'the source did not give the zone');
    return content;
  };

  app.get(`${ZONE}/raw`, async (request, reply) => {
    const zone = hosted(zoneOf(request));
    const { dl } = readQuery(request, z.object({ format: z.literal('bind'), dl: flag }));
    const file = exportBind(zone);
    if (dl) return reply.type('text/plain').send(file);
    return { name: zone.name, content_type: 'text/plain', content: Buffer.from(file).toString('base64') };
  });

  app.post(`${ZONE}/raw`, async (request) => {
    const zone = writable(zoneOf(request));
    const { project_id, format, content, bind_source, axfr_source } = readBody(request, rawImport);
    state.requireProject(project_id);
    if (bind_source && axfr_source) throw invalid('axfr_source', 'give one source');
    if (bind_source) return replace(zone, bind_source.content);
    if (axfr_source) return replace(zone, fetched('axfr_source.name_server', axfr_source.name_server));
    if (!content) throw invalid('content', 'give content, bind_source or axfr_source', 'required');
    if (format !== 'bind') throw invalid('format', 'must be bind');
    return replace(zone, content);
  });

  app.post(`${ZONE}/import-provider`, async (request) => {
    const zone = writable(zoneOf(request));
    const { online_v1 } = readBody(request, z.object({ online_v1: z.object({ token: text }) }));
    return replace(zone, fetched('online_v1.token', online_v1.token));
  });
}

function replace(zone: Zone, content: string): object {
  zone.commit(importBind(content, zone.name));
  return { records: zone.records };
}
