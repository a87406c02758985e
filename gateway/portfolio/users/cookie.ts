import { createHmac } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';
import { parse, serialize } from 'cookie';
import { Problem } from '../../problems.js';
import { hashOf, isToken } from './tokens.js';

export const SESSION_MS = 14 * 24 * 3_600_000;

/** A browser lets no other host, and no page on plain HTTP, set a cookie whose name starts with `__Host-`. */
function nameFor(publicUrl: string): string {
  return `${isSecure(publicUrl) ? '__Host-' : ''}raml_bridge_session`;
}

function isSecure(publicUrl: string): boolean {
  return publicUrl.startsWith('https:');
}

/** With no token it clears the cookie. It is `Lax` so that it comes along when a vendor sends the browser back. */
export function setCookie(publicUrl: string, token?: string): string {
  return serialize(nameFor(publicUrl), token ?? '', {
    httpOnly: true,
    sameSite: 'lax',
    secure: isSecure(publicUrl),
    path: '/',
    maxAge: token ? SESSION_MS / 1000 : 0,
  });
}

export function readCookie(publicUrl: string, header: string | string[] | undefined): string | undefined {
  const token = typeof header === 'string' ? parse(header)[nameFor(publicUrl)] : undefined;
  return token !== undefined && isToken('session', token) ? token : undefined;
}

/** It is made from the cookie, so it needs no storing, and tells nothing of the cookie. */
export function csrfTokenOf(token: string): string {
  return createHmac('sha256', token).update('csrf').digest('base64url');
}

export function checkCsrfToken(token: string, sent: string | string[] | undefined): void {
  if (hashOf(String(sent)) === hashOf(csrfTokenOf(token))) return;
  throw new Problem('forbidden', 'A write with a session needs its csrf_token in the header X-CSRF-Token.');
}

/** A browser names the page that opens a socket. The cookie goes only to the host that set it, so `Host` will do too. */
export function isOwnPage(publicUrl: string, { origin, host }: IncomingHttpHeaders): boolean {
  const { protocol, origin: own } = new URL(publicUrl);
  return origin === undefined || origin === own || origin === `${protocol}//${host}`;
}
