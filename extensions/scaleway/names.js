// Scaleway spells international names in Unicode.
import { badParameter } from '../lib/input.js';
import { domainName, plainName, unicodeName } from '../lib/names.js';

/** Label by label, so that `*`, numbers and a final dot stay as they are. */
export function inUnicode(name) {
  return name
    .split('.')
    .map((label) => (label.startsWith('xn--') && unicodeName(label)) || label)
    .join('.');
}

export function zoneName({ domain, subdomain }) {
  return plainName(subdomain ? `${subdomain}.${domain}` : domain);
}

export function canonical(parameter) {
  $.params[parameter] = domainName($.params[parameter], badParameter);
}

/**
 * Makes a call that has a domain or zone in its path. Which spelling a path takes is not published, so punycode
 * is tried if Unicode is "not found". That is safe for a write too, since nothing was done.
 */
export async function callOn(name, call, input) {
  const send = (spelling) => $.call(call, { ...input, params: { name: spelling } });
  try {
    return await send(inUnicode(name));
  } catch (error) {
    if (error.code !== 'not-found' || error.vendor_code !== '403' || inUnicode(name) === name) throw error;
    return send(name);
  }
}
