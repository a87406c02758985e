import type { FastifyInstance, FastifyRequest } from 'fastify';
import { bodyOf, isForm, pathOf } from '../frame/request.js';
import { Failure, GrantRefused } from './errors.js';
import type { TokenAnswer, Tokens } from './tokens.js';

const TOKEN_PATH = '/oauth/token';

export type Credentials = Record<'client_id' | 'client_secret' | 'username' | 'password', string>;

/** The token endpoint, and the check that every other request meets before its route. */
export function addOAuth(app: FastifyInstance, tokens: Tokens, credentials: Credentials): void {
  app.post(TOKEN_PATH, async (request) => grant(request, tokens, credentials));
  app.addHook('preHandler', async (request) => {
    if (request.routeOptions.url !== TOKEN_PATH) authorize(request, tokens);
  });
}

function authorize(request: FastifyRequest, tokens: Tokens): void {
  const { method, headers } = request;
  const inQuery = method === 'GET' ? (request.query as { token?: unknown }).token : undefined;
  const scope = tokens.scopeOf(/^Bearer (.+)$/.exec(headers.authorization ?? '')?.[1] ?? String(inQuery));
  if (!scope) throw new Failure('token', 'The access token has expired or is unknown.');
  const call = `${method}:${pathOf(request)}`;
  if (!scope.some((pattern) => pattern.test(call))) throw new Failure('scope', 'The token does not cover this call.');
}

function grant(request: FastifyRequest, tokens: Tokens, credentials: Credentials): TokenAnswer {
  if (!isForm(request)) {
    throw new GrantRefused('invalid_request');
  }
  const form = new URLSearchParams(bodyOf(request));
  const field = (name: string) => {
    const [value, second] = form.getAll(name);
    if (!value || second !== undefined) throw new GrantRefused('invalid_request');
    return value;
  };
  authenticateClient(request.headers.authorization, form, credentials);

  const type = field('grant_type');
  if (type === 'refresh_token') return tokens.refresh(field('refresh_token'));
  if (type !== 'password') throw new GrantRefused('unsupported_grant_type');
  const [username, password, scope] = [field('username'), field('password'), readScope(field('scope'))];
  const offline = form.get('offline') ?? '0';
  if (!/^\d+$/.test(offline)) throw new GrantRefused('invalid_request');
  if (username !== credentials.username || password !== credentials.password) throw new GrantRefused('invalid_grant');
  return tokens.signIn({ scope, offline: Number(offline) });
}

function authenticateClient(header: string | undefined, form: URLSearchParams, credentials: Credentials): void {
  const { client_id, client_secret } = credentials;
  if (header !== undefined && form.has('client_secret')) throw new GrantRefused('invalid_request');
  const known =
    header === undefined
      ? form.get('client_id') === client_id && form.get('client_secret') === client_secret
      : header === `Basic ${Buffer.from(`${client_id}:${client_secret}`).toString('base64')}`;
  if (!known) throw new GrantRefused('invalid_client');
}

/** Each pattern must match the whole of `METHOD:path`. */
function readScope(scope: string): RegExp[] {
  try {
    return scope.split(' ').map((pattern) => new RegExp(`^(?:${new RegExp(pattern).source})$`));
  } catch {
    throw new GrantRefused('invalid_request');
  }
}
