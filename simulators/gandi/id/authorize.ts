import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { bodyOf, queryOf } from '../../frame/request.js';
import { USER } from '../account.js';
import { type Grants, REGISTERED_SCOPES } from './grants.js';

const LANGUAGES = ['en', 'fr', 'es', 'zh-hans', 'zh-hant', 'ja', 'de'];
const OVERWRITTEN = ['code', 'state', 'error', 'error_description'];

/** The browser's step. The user counts as signed in, and only has to allow or deny. */
export function authorizeRoutes(app: FastifyInstance, grants: Grants): void {
  app.get('/authorize', (request, reply) => {
    const preferred = (request.headers['accept-language'] ?? '').toLowerCase();
    const language = LANGUAGES.find((each) => preferred.startsWith(each)) ?? 'en';
    return reply.redirect(`/${language}/authorize?${queryOf(request)}`);
  });
  for (const language of LANGUAGES) {
    app.route({
      method: ['GET', 'POST'],
      url: `/${language}/authorize`,
      handler: (request, reply) => authorize(request, reply, grants),
    });
  }
}

function authorize(request: FastifyRequest, reply: FastifyReply, grants: Grants): FastifyReply {
  const query = new URLSearchParams(queryOf(request));
  const { clientId, callbackUrl } = grants.application;
  const callback = query.get('redirect_uri') ?? '';
  // With no callback that it can trust, it has nowhere to send the browser.
  if (query.get('client_id') !== clientId) return page(reply.code(400), '<p>The application is unknown.</p>');
  if (callback.replace(/[?#].*/s, '') !== callbackUrl)
    return page(reply.code(400), '<p>The redirect_uri is not the registered callback.</p>');

  const back = (outcome: Record<string, string>): FastifyReply => {
    const url = new URL(callback);
    const state = query.get('state');
    for (const name of OVERWRITTEN) url.searchParams.delete(name);
    for (const pair of Object.entries({ ...outcome, ...(state !== null && { state }) })) url.searchParams.set(...pair);
    return reply.redirect(url.href);
  };
  const scope = query.get('scope')?.split(' ') ?? REGISTERED_SCOPES;
  if ((query.get('response_type') ?? 'code') !== 'code')
    return back({ error: 'unsupported_response_type', error_description: 'Only code is supported' });
  if (!scope.every((each) => REGISTERED_SCOPES.includes(each)))
    return back({ error: 'invalid_scope', error_description: 'The scope is wider than the registered one' });

  if (request.method !== 'POST') return page(reply, consentForm(scope));
  return new URLSearchParams(bodyOf(request)).get('decision') === 'allow'
    ? back({ code: grants.issueCode(scope) })
    : back({ error: 'access_denied', error_description: 'The user denied access' });
}

/** It posts to its own address, so nothing of the request is written into it but scopes that are registered. */
function consentForm(scope: string[]): string {
  return `<p>An application asks for access to the account <b>${USER.username}</b>:</p>
<ul>${scope.map((each) => `<li><code>${each}</code></li>`).join('')}</ul>
<form method="post">
<button name="decision" value="allow">Allow</button>
<button name="decision" value="deny">Deny</button>
</form>`;
}

function page(reply: FastifyReply, content: string): FastifyReply {
  return reply.type('text/html; charset=utf-8').send(`<!doctype html>
<html lang="en">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Gandi ID (simulated)</title>
<style>
:root { color-scheme: light dark; font: 16px/1.5 system-ui, sans-serif }
main { max-width: 28rem; margin: 12vh auto; padding: 0 1rem }
button { font: inherit; padding: .5rem 1.5rem; margin-right: .5rem }
</style>
<main><h1>Gandi ID (simulated)</h1>
${content}
</main>
</html>`);
}
