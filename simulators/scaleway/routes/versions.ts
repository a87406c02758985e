import type { FastifyInstance, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { readParam } from '../../frame/request.js';
import { type Account, BASE } from '../account.js';
import { difference } from '../changes.js';
import { notFound } from '../errors.js';
import { writable } from '../hosting.js';
import { readBody } from '../input.js';
import { page } from '../lists.js';

const VERSION = `${BASE}/dns-zones/version/:id`;

export function versionRoutes(app: FastifyInstance, { state, maxPageSize }: Account): void {
  // The path names no zone, so an id reaches whichever zone of the account has it.
  const find = (request: FastifyRequest) => {
    const id = readParam(request, 'id');
    for (const zone of state.zones.values()) {
      const version = zone.versions.find((each) => each.id === id);
      if (version) return { zone, ...version };
    }
    throw notFound('dns_zone_version', id);
  };

  app.get(`${BASE}/dns-zones/:zone/versions`, async (request) => {
    const { versions } = state.requireZone(readParam(request, 'zone'));
    const views = versions.map(({ id, created_at }) => ({ id, created_at }));
    return page(request, maxPageSize, 'versions', views);
  });

  app.get(VERSION, async (request) => page(request, maxPageSize, 'records', find(request).records));

  app.get(`${VERSION}/diff`, async (request) => {
    const { previous, records } = find(request);
    return { changes: difference(previous, records) };
  });

  app.post(`${VERSION}/restore`, async (request) => {
    const { zone, records } = find(request);
    readBody(request, z.object({}));
    writable(zone).commit([...records]);
    return {};
  });
}
