import type { RequestListener } from 'node:http';
import type { FastifyInstance } from 'fastify';

/** Gives `route` each request under the app's prefix that no other route takes, without the prefix and with its body unread. */
export function handOver(app: FastifyInstance, route: RequestListener): void {
  // By segments, since the app may match a prefix in another case or encoding.
  const segments = app.prefix.split('/').filter(Boolean).length;
  const prefix = new RegExp(`^(?:\\w+://[^/]*)?(?:/+[^/?]+){${segments}}`);
  app.all('/*', {
    onRequest({ raw }, reply) {
      // What the app's own hooks have set, which Fastify would not send once the reply is hijacked.
      for (const [name, value] of Object.entries(reply.getHeaders()))
        if (value !== undefined) reply.raw.setHeader(name, value);
      reply.hijack();
      route(Object.assign(raw, { originalUrl: raw.url, url: raw.url?.replace(prefix, '') }), reply.raw);
    },
    handler() {},
  });
}
