import type { FastifyInstance } from 'fastify';
import type { Plan } from '../plan/plan.js';
import { ASSETS } from './asset-list.js';
import type { Site } from './served-site.js';

/**
 * Serves the documentation under `/docs`. Nothing is loaded or built before the first request for it,
 * which is also when `publicUrl` is first called.
 */
export function registerDocs(app: FastifyInstance, plan: Plan, publicUrl: () => string): void {
  let site: Promise<Site> | undefined;

  for (const path of ['', '/', '/openapi.json', ...Object.keys(ASSETS).map((name) => `/${name}`)]) {
    app.route({
      method: ['GET', 'HEAD'],
      url: `/docs${path}`,
      handler: async (request, reply) => {
        site ??= import('./served-site.js').then(({ servedSite }) => servedSite(plan, publicUrl()));
        const { headers, body } = await (await site)(path);
        reply.headers(headers);
        // A proxy that compresses makes the tag weak, and a cache may send several.
        if (request.headers['if-none-match']?.includes(headers.etag)) return reply.code(304).send();
        return reply.send(body);
      },
    });
  }
}
