import { email, invalid, isAbsent, list, requestBody, sameAsPath, shown } from './input.js';

export function forwardSource(text, refuse = invalid) {
  const possible = typeof text === 'string' && /^(?!\.)(?!.*\.\.)[\w.+*=&'-]{1,64}(?<!\.)$/.test(text);
  return possible
    ? text.toLowerCase()
    : refuse(`${shown(text)} is not a possible source. Give the part of the address before the @.`);
}

export function checkForward() {
  const { source, destinations } = requestBody();
  const named = isAbsent(source) ? ($.params.source ?? invalid('"source" is missing.')) : forwardSource(source);
  if ($.params.source) sameAsPath(named, $.params.source, 'source');
  const addresses = list(destinations, 'destinations').map((address) => email(address, 'destinations'));
  $.body = { source: named, destinations: [...new Set(addresses)] };
}

export function linkForward(forward) {
  forward.href = $.link('domains', $.request.params.domain, 'forwards', forward.source);
}
