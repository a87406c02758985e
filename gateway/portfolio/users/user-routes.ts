import { z } from 'zod';
import { Problem } from '../../problems.js';
import type { Context, RouteHandler, RouteRequest } from '../feature.js';
import { readPage } from '../paging.js';
import { readBody } from '../read-input.js';
import type { UserCaller } from './callers.js';
import { anyPassword, email, newUser, password } from './fields.js';
import { describeUser, type Guard, noSuchUser, type UserRow } from './roster.js';
import type { Services } from './services.js';
import { refuseOtherSites } from './session-routes.js';
import { notAdmin, requireStill, sessionOf, userOf } from './who.js';

const CHANGES = z.object({ email, password, admin: z.boolean(), current_password: anyPassword }).partial();

export function userRoutes({ config }: Context, { roster, throttle, prove, remove }: Services) {
  const show = (user: UserRow, { visit }: RouteRequest) => ({
    ...describeUser(user),
    href: `${visit.scene.root}/users/${user.id}`,
  });

  /** Whom the path names. To anyone but an admin, other users are not there. */
  const named = async ({ params }: RouteRequest, { user }: UserCaller): Promise<UserRow> => {
    const id = params.id === 'me' ? user.id : String(params.id);
    const row = id === user.id || user.admin ? await roster.find('id', id) : undefined;
    if (!row) throw noSuchUser();
    return row;
  };

  const signUp = async (request: RouteRequest): Promise<UserRow> => {
    refuseOtherSites(request);
    const user = readBody(request, newUser);
    if (user.admin) throw notAdmin();
    if (await roster.isEmpty()) throw new Problem('forbidden', 'Sign-up opens once the gateway has its first admin.');
    await throttle.signUp(request.visit.errand.address);
    return roster.add(user);
  };

  const addAsAdmin = (request: RouteRequest): Promise<UserRow> => {
    const caller = sessionOf(request);
    if (!caller.user.admin) throw notAdmin();
    return roster.add(readBody(request, newUser), (trx) => requireStill(trx, caller, true));
  };

  const confirm = async (user: UserRow, password: string | undefined, { visit }: RouteRequest): Promise<void> => {
    if (password === undefined)
      throw new Problem('invalid-value', '"current_password" is required to change your email or password.');
    if (!(await prove(user.email, password, visit.errand.address)))
      throw new Problem('forbidden', '"current_password" is wrong.');
  };

  return {
    async listUsers(request) {
      if (!userOf(request).user.admin) throw notAdmin();
      const { limit, offset, answer } = readPage(request);
      const { rows, total } = await roster.list(limit, offset);
      return answer(
        rows.map((row) => show(row, request)),
        total,
      );
    },
    async addUser(request) {
      const stranger = !request.visit.errand.caller;
      if (stranger && !config.signUp) {
        const headers = { 'www-authenticate': 'Bearer' };
        throw new Problem('unauthorized', 'Sign-up is off. An admin can add you.', { headers });
      }
      const body = show(await (stranger ? signUp : addAsAdmin)(request), request);
      return { status: 201, headers: { location: body.href }, body };
    },
    async readUser(request) {
      return { status: 200, body: show(await named(request, userOf(request)), request) };
    },
    async changeUser(request) {
      const caller = sessionOf(request);
      const user = await named(request, caller);
      const { current_password: current, ...changes } = readBody(request, CHANGES);
      const own = user.id === caller.user.id;
      if (changes.email === user.email) delete changes.email;
      if (changes.admin === (user.admin === 1)) delete changes.admin;
      // Whoever sets a password can sign in with it, and an admin is not to see other users' accounts.
      if (!own && changes.password !== undefined)
        throw new Problem('forbidden', 'Only its user can change a password. "raml-bridge users password" resets one.');
      if (own && (changes.email ?? changes.password) !== undefined) await confirm(user, current, request);
      const asAdmin = !own || changes.admin !== undefined;
      const guard: Guard = async (trx) => {
        await requireStill(trx, caller, asAdmin);
        // Alerts follow the address, and this one may be the admin's own.
        if (!own && changes.email) await trx.deleteFrom('email_alerts').where('tenant', '=', user.id).execute();
      };
      const row = await roster.change(user.id, changes, guard, caller.session.id);
      return { status: 200, body: show(row, request) };
    },
    async removeUser(request) {
      const caller = sessionOf(request);
      const { id } = await named(request, caller);
      await remove(id, (trx) => requireStill(trx, caller, id !== caller.user.id));
      return { status: 204 };
    },
  } satisfies Record<string, RouteHandler>;
}
