import { z } from 'zod';
import { type Grant, grantOf } from '../../access/grant.js';
import { narrow } from '../../access/narrow.js';
import { parseScope, ScopeError } from '../../access/scope.js';
import { Problem } from '../../problems.js';
import type { Context, RouteHandler, RouteRequest } from '../feature.js';
import { readPage } from '../paging.js';
import { readBody } from '../read-input.js';
import { timeOf } from '../times.js';
import type { Services } from './services.js';
import type { KeyRow } from './user-keys.js';
import { userOf } from './who.js';

const SCOPE = z
  .string()
  .trim()
  .max(500, { abort: true })
  .superRefine((text, context) => {
    try {
      parseScope(text);
    } catch (error) {
      if (!(error instanceof ScopeError)) throw error;
      context.addIssue(error.message);
    }
  });

const NEW_KEY = z.object({
  name: z
    .string()
    .trim()
    .min(1)
    .max(100)
    .regex(/^\P{Cc}*$/u, 'must be one line of text'),
  scopes: z
    .array(SCOPE)
    .max(50)
    .refine((scopes) => scopes.join('').length <= 4000, 'must have at most 4000 characters in all')
    .nullish(),
  expires_at: z
    .string()
    .toUpperCase()
    .pipe(z.iso.datetime({ offset: true, error: 'must be a time with its zone, such as 2030-01-31T12:00:00Z' }))
    .transform((text) => Date.parse(text))
    .refine((time) => time > Date.now(), 'must be in the future')
    .nullish(),
});

export function keyRoutes({ parts }: Context, { keys }: Services) {
  return {
    async listKeys(request) {
      const { user } = userOf(request);
      const { limit, offset, answer } = readPage(request);
      const { rows, total } = await keys.list(user.id, limit, offset);
      return answer(
        rows.map((row) => show(row, request)),
        total,
      );
    },
    /** What the request leaves out, the new key has as its maker does. */
    async makeKey(request) {
      const caller = userOf(request);
      const { name, scopes, expires_at: asked } = readBody(request, NEW_KEY);
      const maker = caller.key;
      const grant = maker ? (scopes ? narrow(maker.grant, scopes, parts.plan.routes) : maker.grant) : grantOf(scopes);
      const latest = maker?.expiresAt ?? null;
      if (asked && latest !== null && asked > latest)
        throw new Problem(
          'forbidden',
          `A key cannot make one that outlives it. This one expires at ${timeOf(latest)}.`,
        );
      const [row, key] = await keys.make(caller, name, grant, asked ?? latest);
      const shown = show(row, request);
      return { status: 201, headers: { location: shown.href, 'cache-control': 'no-store' }, body: { ...shown, key } };
    },
    async readKey(request) {
      return { status: 200, body: show(await keys.get(userOf(request).user.id, String(request.params.id)), request) };
    },
    async revokeKey(request) {
      await keys.revoke(userOf(request).user.id, String(request.params.id));
      return { status: 204 };
    },
  } satisfies Record<string, RouteHandler>;
}

function show(row: KeyRow, { visit }: RouteRequest) {
  const { id, name, prefix, made_by } = row;
  return {
    id,
    name,
    prefix,
    scopes: (JSON.parse(row.granted) as Grant).scopes,
    made_by,
    created_at: timeOf(row.created_at),
    expires_at: timeOf(row.expires_at),
    last_used_at: timeOf(row.used_at),
    href: `${visit.scene.root}/keys/${id}`,
  };
}
