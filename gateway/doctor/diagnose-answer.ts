import { isRefusal } from '../pipeline/probe-account.js';
import type { Problem } from '../problems.js';
import type { Account } from '../upstream/accounts.js';
import type { Finding } from './finding.js';

/** A service's last answer, before any script has read it. */
export interface Heard {
  status: number;
  text: string;
  isPage: boolean;
  /** How far this machine's clock is ahead of its `Date`. */
  aheadMs: number;
}

/** Services have no common code for it, but in any language they write "IP". */
const ABOUT_ADDRESS = /(?<![a-z\d])IP(?:v[46])?(?![a-z\d])|(?:white|allow)[ -]?list/i;
const MOST_SKEW_MS = 60_000;

/** For a probe that failed although there was a connection. Without `heard`, nothing was sent. */
export function diagnoseAnswer(problem: Problem, heard: Heard | undefined, { service, oauth }: Account): Finding {
  const { code, status, detail, reason, extra, headers } = problem;
  const vendor = service.title ?? service.name;
  const said = [reason ?? detail, extra.vendor_code && `(code ${extra.vendor_code})`].filter(Boolean).join(' ');
  const found = (verdict: Finding['verdict'], message: string, fix: string): Finding => ({
    verdict,
    message,
    fix,
    said,
  });

  if (code === 'script-failed')
    return found('script', `A script of "${service.name}" failed.`, 'Mend it, or check the form of the credentials.');
  if (status === 429) {
    const wait = headers['retry-after'] ? `in ${headers['retry-after']}s` : 'later';
    return found(
      'rate-limit',
      `The rate limit at ${vendor} is used up, so the credentials were not judged.`,
      `Try again ${wait}. Other programs may use the same account.`,
    );
  }
  if (!heard) return found('unusable', 'The gateway could not make the call.', detail);

  const isForbidden = heard.status === 401 || heard.status === 403;
  const isRefused = isRefusal(problem) || isForbidden;
  // Without an envelope the service's words reach no problem.
  const words = service.envelope === undefined || heard.isPage ? heard.text : said;
  if (isRefused && ABOUT_ADDRESS.test(words)) {
    const fix = `Add the gateway's public address to the list of allowed ones at ${vendor}, or go through a listed "proxy".`;
    return found('address-not-allowed', `${vendor} does not take calls from this IP address.`, fix);
  }
  if (isRefused && service.auth?.sign !== undefined && Math.abs(heard.aheadMs) > MOST_SKEW_MS) {
    const off = `${Math.round(Math.abs(heard.aheadMs) / 60_000)} min ${heard.aheadMs > 0 ? 'ahead of' : 'behind'}`;
    return found(
      'clock',
      `${vendor} refuses the signed call, and this machine's clock is ${off} its own.`,
      'Set the clock. If that does not help, check the credentials.',
    );
  }
  if (heard.status === 403 && heard.isPage)
    return found(
      'refused',
      `A web page turns the call away before it reaches the API of ${vendor}.`,
      'A firewall may block this address.',
    );
  if (code === 'vendor-auth') {
    if (oauth && !oauth.firstGrant)
      return found('credentials', `${vendor} no longer grants access.`, 'Connect the account again.');
    const names = service.credentials.map(({ name }) => name).join(', ');
    return found(
      'credentials',
      `${vendor} refuses the credentials.`,
      `Check ${names}: one may be mistyped, expired, short of a right, or for the other of sandbox and live.`,
    );
  }
  const checkUrl = `Check baseUrl or origin of "${service.name}" in the config.`;
  if (heard.status >= 500)
    return found(
      'service-down',
      `${vendor} fails with ${heard.status}.`,
      'The fault is at the service. Try again later.',
    );
  if (heard.status >= 300 && heard.status < 400)
    return found('wrong-url', `${vendor} answers with a redirect, which is never followed.`, checkUrl);
  if (heard.status === 404 || heard.status === 405)
    return found('wrong-url', `The API of ${vendor} is not at this URL: it answers ${heard.status}.`, checkUrl);
  if (heard.isPage || code === 'service-unreadable')
    return found(
      'unreadable',
      `The answer is ${heard.isPage ? 'a web page, and ' : ''}not what the API of ${vendor} gives.`,
      checkUrl,
    );
  return isRefused
    ? found(
        'refused',
        `${vendor} refuses the read.`,
        'Check that the account may use the API, and that the credentials may read.',
      )
    : found('service-down', `${vendor} reports a failure.`, 'Try again later.');
}
