import type { FastifyInstance } from 'fastify';
import { put } from '../message/tree.js';
import { Template } from '../pipeline/template.js';
import type { Errand, Handler } from '../pipeline/visit.js';
import type { Route } from '../plan/route.js';
import { Problem } from '../problems.js';
import { readTrace } from '../upstream/trace-context.js';
import { sendMessage } from './reply.js';
import { pathOf, type Traffic } from './traffic.js';

/** Serves a route from Fastify's router. It reads its own body, so it runs as a hook, before Fastify would. */
export function mountRoute(
  app: FastifyInstance,
  route: Route,
  handler: Handler,
  traffic: Traffic,
  alsoHead: boolean,
): void {
  const template = new Template(route.path);
  const routerNames = template.names.map((name, index) => [name, `p${index}`] as const);

  app.route<{ Params: Record<string, string> }>({
    method: alsoHead ? [route.method, 'HEAD'] : route.method,
    url: routerPath(template),
    exposeHeadRoute: false,
    onRequest({ raw: request, params: found }, reply) {
      reply.hijack();
      const work = async (errand: Errand) => {
        traffic.refuseOverload();
        if (request.headers.traceparent !== undefined) errand.trace = readTrace(request.headers);
        const params: Record<string, string> = {};
        for (const [name, key] of routerNames) {
          const value = found[key];
          if (!value) throw notFound();
          put(params, name, value);
        }
        const path = pathOf(request);
        const message = await handler({
          params,
          rawParams: (path.includes('%') ? template.match(path) : params) ?? {},
          rawQuery: /\?([^#]*)/.exec(request.url ?? '')?.[1] ?? '',
          headers: request.headers,
          body: request,
          errand,
        });
        return sendMessage(reply.raw, message, route, traffic.headersFor(errand));
      };
      void traffic.serve(request, reply.raw, work, route);
    },
    handler() {},
  });
}

export function notFound(): Problem {
  return new Problem('not-found', 'No route has this path. /docs lists them all.');
}

/** In the router's syntax, where `:` starts a parameter. One that shares its segment has to say where it ends. */
function routerPath({ literals }: Template): string {
  const [first = '', ...rest] = literals.map((literal) => literal.replaceAll(':', '::'));
  const ending = (literal: string): string => (literal === '' || literal.startsWith('/') ? '' : '([\\s\\S]+)');
  return first + rest.map((literal, index) => `:p${index}${ending(literal)}${literal}`).join('') || '/';
}
