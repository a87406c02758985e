import type { FastifyInstance, FastifyRequest } from 'fastify';
import { bodyOf, isForm } from '../../frame/request.js';
import { USER } from '../account.js';
import { type Grants, REGISTERED_SCOPES, type TokenAnswer } from './grants.js';

const PAT_LIFE_SECONDS = 30 * 86_400;

export function tokenRoutes(app: FastifyInstance, grants: Grants, personalToken: string): void {
  app.post('/token', (request, reply) => {
    const answer = grant(request, grants);
    if (typeof answer !== 'string') return answer;
    return reply.code(answer === 'invalid_client' ? 401 : 400).send({ error: answer });
  });

  app.get('/tokeninfo', ({ headers }, reply) => {
    const token = /^Bearer (.+)$/.exec(headers.authorization ?? '')?.[1] ?? '';
    if (token === personalToken)
      return { ...describe(REGISTERED_SCOPES, PAT_LIFE_SECONDS), pat_name: 'simulator', entities: [{ id: USER.id }] };
    const access = grants.accessOf(token);
    if (!access) return reply.code(401).send({ error: 'invalid_token' });
    return describe(access.scope, Math.ceil((access.expiresAt - Date.now()) / 1000));
  });
}

/** Gives the tokens, or the error's code. The client is read from the body alone. */
function grant(request: FastifyRequest, grants: Grants): TokenAnswer | string {
  if (!isForm(request)) return 'invalid_request';
  const form = new URLSearchParams(bodyOf(request));
  const { clientId, clientSecret } = grants.application;
  if (form.get('client_id') !== clientId || form.get('client_secret') !== clientSecret) return 'invalid_client';
  const type = form.get('grant_type');
  if (!type) return 'invalid_request';
  if (type !== 'authorization_code' && type !== 'refresh_token') return 'unsupported_grant_type';
  const proof = form.get(type === 'refresh_token' ? type : 'code');
  if (!proof) return 'invalid_request';
  return (type === 'refresh_token' ? grants.refresh(proof) : grants.exchangeCode(proof)) ?? 'invalid_grant';
}

function describe(scope: string[], expires_in: number): object {
  const { id: user_id, username, lang } = USER;
  return { user_id, expires_in, scope, ...(scope.includes('account:public') && { username, lang }) };
}
