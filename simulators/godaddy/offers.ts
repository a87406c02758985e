import { tldOf } from '../frame/names.js';
import { Refusal } from './errors.js';
import { isHostName } from './names.js';
import type { GoDaddyState } from './state.js';

/** Why a name can be neither checked nor bought, if there is a reason. */
export function objectionTo(state: GoDaddyState, name: string): Refusal | undefined {
  if (!isHostName(name)) return new Refusal(422, 'INVALID_DOMAIN', `${JSON.stringify(name)} is not a domain name`);
  if (!state.unsupportedTlds.has(tldOf(name))) return undefined;
  return new Refusal(422, 'UNSUPPORTED_TLD', `The TLD of ${name} is not supported`);
}

/** They differ by TLD and with privacy, so a client has to ask for them. */
export function agreementKeys(tlds: string[], privacy: boolean): string[] {
  const registries = tlds.filter((tld) => tld !== 'com').map((tld) => `REGISTRY_${tld.toUpperCase()}`);
  return ['DNRA', ...new Set(registries), ...(privacy ? ['DNPA'] : [])];
}
