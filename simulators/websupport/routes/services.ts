import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import { type Account, serviceOf } from '../account.js';
import { success } from '../envelope.js';
import { parse, readObject } from '../input.js';
import { v1Page } from '../pages.js';

const SERVICES = '/v1/user/self/service';

const change = z.object({ autoExtend: z.boolean() });

export function serviceRoutes(app: FastifyInstance, { state }: Account): void {
  app.get(SERVICES, async (request) => v1Page(request, state.services, { ignoreSize: true }));
  app.get(`${SERVICES}/:service`, async (request) => serviceOf(request, state));

  app.put(`${SERVICES}/:service`, async (request, reply) => {
    const service = serviceOf(request, state);
    service.autoExtend = parse(change, readObject(request)).autoExtend;
    return reply.code(201).send(success(service));
  });
}
