import type { IncomingMessage, ServerResponse } from 'node:http';
import type { FastifyInstance } from 'fastify';
import { put } from '../message/tree.js';
import { andThen } from '../pipeline/chain.js';
import { Template } from '../pipeline/template.js';
import type { Errand, Handler } from '../pipeline/visit.js';
import type { Route } from '../plan/route.js';
import { Problem } from '../problems.js';
import { readTrace } from '../upstream/trace-context.js';
import { sendMessage } from './reply.js';
import { pathOf, queryOf } from './request-target.js';
import type { Traffic } from './traffic.js';

export interface Mounted {
  route: Route;
  handler: Handler;
}

type Serve = (request: IncomingMessage, response: ServerResponse, found: Record<string, string>) => void;

/**
 * Serves routes from Fastify's router. They read their own bodies, so they run as hooks, before Fastify would. A path's
 * methods share one of Fastify's routes, since making those is most of a large API's start.
 */
export function mountRoutes(app: FastifyInstance, routes: Mounted[], traffic: Traffic): void {
  const paths = new Map<string, Record<string, Serve>>();
  for (const mounted of routes) {
    const { method, path } = mounted.route;
    const template = new Template(path);
    const url = routerPath(template);
    const methods = paths.get(url) ?? {};
    paths.set(url, methods);
    methods[method] = serving(mounted, template, traffic);
  }
  for (const [url, methods] of paths) {
    if (methods.GET) methods.HEAD ??= methods.GET;
    app.route<{ Params: Record<string, string> }>({
      method: Object.keys(methods),
      url,
      exposeHeadRoute: false,
      onRequest({ raw, method, params }, reply) {
        reply.hijack();
        methods[method]?.(raw, reply.raw, params);
      },
      handler() {},
    });
  }
}

function serving({ route, handler }: Mounted, template: Template, traffic: Traffic): Serve {
  const routerNames = template.names.map((name, index) => [name, `p${index}`] as const);

  return (request, response, found) => {
    const work = (errand: Errand) => {
      traffic.refuseOverload();
      if (request.headers.traceparent !== undefined) errand.trace = readTrace(request.headers);
      const params: Record<string, string> = {};
      for (const [name, key] of routerNames) {
        const value = found[key];
        if (!value) throw notFound();
        put(params, name, value);
      }
      const path = pathOf(request);
      const answer = handler({
        params,
        rawParams: (path.includes('%') ? template.match(path) : params) ?? {},
        rawQuery: queryOf(request),
        headers: request.headers,
        body: request,
        errand,
      });
      return andThen(answer, (message) => sendMessage(response, message, route, traffic.headersFor(errand)));
    };
    void traffic.serve(request, response, work, route);
  };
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
