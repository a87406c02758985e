import { plainName, unicodeName } from '../lib/names.js';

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

/** The spelling that Scaleway has taken in this request, by name. */
const taken = new Map();

/**
 * Makes a call that has a domain or zone in its path. Which spelling a path takes is not published, so punycode is
 * tried if Unicode is refused. A body that is refused may have been applied in part, so that is never sent twice.
 */
export async function callOn(name, call, input) {
  const send = async (spelling) => {
    const answer = await $.call(call, { ...input, params: { name: spelling } });
    taken.set(name, spelling);
    return answer;
  };
  if (taken.has(name) || inUnicode(name) === name) return send(taken.get(name) ?? name);
  return send(inUnicode(name)).catch((error) => {
    if (input?.body || (error.code !== 'not-found' && error.code !== 'invalid-value')) throw error;
    // An absent zone is "not found" in the right spelling, whichever that is.
    return send(name).catch((second) => Promise.reject(second.code === 'invalid-value' ? error : second));
  });
}
