import { z } from 'zod';
import { Problem } from '../../problems.js';
import type { Context, RouteAnswer, RouteHandler, RouteRequest } from '../feature.js';
import { readBody } from '../read-input.js';
import { csrfTokenOf, setCookie } from './cookie.js';
import { anyEmail, anyPassword, email, password } from './fields.js';
import { describeUser, type UserRow } from './roster.js';
import type { Services } from './services.js';
import { wrongSignIn } from './sessions.js';
import { sessionOf, userOf } from './who.js';

const SIGN_IN = z.object({ email: anyEmail, password: anyPassword });
const SETUP = z.object({ token: z.string().trim(), email, password });
const UNCACHED = { 'cache-control': 'no-store' };

export function sessionRoutes({ config, parts }: Context, { roster, sessions, setup, prove }: Services) {
  const signedIn = async (user: UserRow, password: string): Promise<RouteAnswer> => {
    const token = await sessions.open(user, password);
    return {
      status: 201,
      headers: { ...UNCACHED, 'set-cookie': setCookie(parts.publicUrl(), token) },
      body: { user: describeUser(user), csrf_token: csrfTokenOf(token) },
    };
  };

  return {
    async readSetup() {
      const needed = await roster.isEmpty();
      return { status: 200, headers: UNCACHED, body: { needed, sign_up: config.signUp && !needed } };
    },
    async setUp(request) {
      refuseOtherSites(request);
      const { token, ...user } = readBody(request, SETUP);
      return signedIn(await setup.complete(token, user), user.password);
    },
    async signIn(request) {
      refuseOtherSites(request);
      const { email, password } = readBody(request, SIGN_IN);
      const user = await prove(email, password, request.visit.errand.address);
      if (!user) throw wrongSignIn();
      return signedIn(user, password);
    },
    async readSession(request) {
      const { user, session } = userOf(request);
      return { status: 200, headers: UNCACHED, body: { user, csrf_token: session?.csrfToken ?? null } };
    },
    async signOut(request) {
      const { user, session } = sessionOf(request);
      await sessions.end(user.id, session.id);
      return { status: 204, headers: { 'set-cookie': setCookie(parts.publicUrl()) } };
    },
  } satisfies Record<string, RouteHandler>;
}

/** Another site cannot send JSON without the leave of CORS, which the gateway never gives. A proxy before it might. */
export function refuseOtherSites({ headers }: RouteRequest): void {
  const site = headers['sec-fetch-site'] ?? 'none';
  if (site !== 'none' && site !== 'same-origin') throw new Problem('forbidden', "Another site's page cannot do this.");
}
