import { isHostName, tldOf } from '../../frame/names.js';
import { element } from '../../frame/write-xml.js';
import type { Command } from '../command.js';
import { Failure, NUMBERS } from '../errors.js';
import { dollars } from '../prices.js';
import type { NamecheapState } from '../state.js';

export const check: Command = {
  name: 'domains.check',
  hollow: [],
  run(params, { state }) {
    const names = params.required('DomainList').toLowerCase().split(',');
    if (names.length > 50) throw new Failure('tooManyNames', 'Only 50 domains are allowed in a single check command');
    return names.map((name) => result(name, state));
  },
};

/** A name that cannot be checked says `Available="false"` too: only `ErrorNo` tells it from a taken one. */
function result(name: string, state: NamecheapState): string {
  const [number, description] = problemWith(name, state) ?? [0, ''];
  const premium = state.premium.get(name);
  return element('DomainCheckResult', [], {
    Domain: name,
    Available: number === 0 && state.isAvailable(name),
    ErrorNo: number,
    Description: description,
    IsPremiumName: premium !== undefined,
    PremiumRegistrationPrice: premium ? dollars(premium.registerCents, 4) : 0,
    PremiumRenewalPrice: premium ? dollars(premium.renewCents, 4) : 0,
    IcannFee: premium ? dollars(state.prices.get(tldOf(name))?.icannFeeCents ?? 0, 4) : 0,
    EapFee: 0,
  });
}

function problemWith(name: string, state: NamecheapState): [number, string] | undefined {
  if (!isHostName(name)) return [NUMBERS.invalidDomain, 'Domain is invalid'];
  return state.prices.has(tldOf(name)) ? undefined : [NUMBERS.unsupportedTld, 'TLD is not supported in API'];
}
