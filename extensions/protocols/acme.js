import { invalid, isAbsent, requestBody, shown, text } from '../lib/input.js';
import { hostName, locateSet, setRoute } from './hosts.js';

/** `action` is `add` or `remove`. */
export async function serveChallenge(action) {
  const { fqdn, value } = challengeOf(requestBody());
  const host = hostName(fqdn) ?? invalid(`${shown(fqdn)} is not a possible host name.`);
  const params = await locateSet('PATCH', host, 'TXT');
  await $.call(setRoute('PATCH'), { params, body: { [action]: [value] } });
  $.reply(200, { fqdn: `${host}.`, value });
}

function challengeOf({ fqdn, value, domain, keyAuth }) {
  const raw = isAbsent(fqdn) && !(isAbsent(domain) && isAbsent(keyAuth));
  if (!raw) return { fqdn: text(fqdn, 'fqdn'), value: text(value, 'value') };
  // RFC 8555, section 8.4. A wildcard is proved at the name beneath it.
  return {
    fqdn: `_acme-challenge.${text(domain, 'domain').replace(/^\*\./, '')}`,
    value: $.hash('sha256', text(keyAuth, 'keyAuth'), 'base64url'),
  };
}
