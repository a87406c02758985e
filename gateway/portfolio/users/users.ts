import type { Vault } from '../../access/vault.js';
import type { Context, Feature, RouteHandler } from '../feature.js';
import type { Callers } from './callers.js';
import type { Routes } from './routes.js';
import { createServices, FORGET_JOB, type Services } from './services.js';

export interface Users extends Feature {
  /** For whoever runs the gateway, and so needs no key. */
  services: Services;
}

interface Needs {
  callers: Callers;
  vault: Vault;
  /** Has every feature remove what it keeps for a user. */
  forget(tenantId: string): Promise<void>;
}

/** Users, their sessions and their keys. */
export function createUsers(context: Context, { callers, vault, forget }: Needs): Users {
  const services = createServices(context, vault, forget);
  let loading: Promise<Routes> | undefined;
  const route =
    (name: keyof Routes): RouteHandler =>
    async (request) => {
      loading ??= import('./routes.js').then(({ createRoutes }) => createRoutes(context, services));
      return (await loading)[name](request);
    };
  /** For a route that may end keys or sessions: those of the user in its path, or else the caller's own. */
  const ending =
    (handler: RouteHandler, param?: string): RouteHandler =>
    async (request) => {
      const answer = await handler(request);
      const named = param && request.params[param];
      void callers.doubt(named && named !== 'me' ? named : request.tenant().id);
      return answer;
    };

  context.parts.jobs.define<string>(FORGET_JOB, {
    async run(id) {
      // The removal may have been refused after this was stored.
      if (!(await services.roster.find('id', id))) await forget(id);
    },
    concurrency: 1,
    retryMs: [60_000, 600_000, 3_600_000, 86_400_000],
  });

  return {
    services,
    identify: (...request) => callers.ofRequest(...request),
    routes: {
      'GET /v1/setup': route('readSetup'),
      'POST /v1/setup': route('setUp'),
      'GET /v1/session': route('readSession'),
      'POST /v1/session': route('signIn'),
      'DELETE /v1/session': ending(route('signOut')),
      'GET /v1/users': route('listUsers'),
      'POST /v1/users': route('addUser'),
      'GET /v1/users/{id}': route('readUser'),
      'PATCH /v1/users/{id}': ending(route('changeUser'), 'id'),
      'DELETE /v1/users/{id}': ending(route('removeUser'), 'id'),
      'GET /v1/keys': route('listKeys'),
      'POST /v1/keys': route('makeKey'),
      'GET /v1/keys/{id}': route('readKey'),
      'DELETE /v1/keys/{id}': ending(route('revokeKey')),
    },
  };
}
