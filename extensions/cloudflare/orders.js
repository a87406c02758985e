import { checkFullOwner, refuseTaken } from '../lib/domains.js';
import { invalid } from '../lib/input.js';
import { money, spend, toAmount } from '../lib/money.js';
import { plainName } from '../lib/names.js';
import { toDomain } from './domains.js';
import { outcomeOf } from './workflow.js';

/** The other reasons say only that Cloudflare does not sell the name, which may be free elsewhere. */
const TAKEN = ['domain_unavailable', 'extension_disallows_registration'];

/** A name that Cloudflare finds malformed is missing from its answer. */
async function quote(name) {
  const { domains } = (await $.call('check', { body: { domains: [name] } })).body.result;
  const { registrable, reason, pricing = {} } = domains.find((each) => plainName(each.name) === name) ?? {};
  const [first, renewal] = [pricing.registration_cost, pricing.renewal_cost].map(toAmount);
  return {
    available: registrable || (TAKEN.includes(reason) ? false : null),
    reason,
    // Which of the two costs a further year has is not published, so the dearer counts.
    price: (years) => money(years > 1 ? first + (years - 1) * Math.max(first, renewal) : first, pricing.currency),
  };
}

export async function offer(name) {
  const { available, price } = await quote(name);
  return available ? { available, years: price(1) && 1, price: price(1) } : { available };
}

export async function register({ name, years, owner, nameservers }) {
  checkFullOwner(owner);
  if (nameservers) invalid('A domain at Cloudflare uses Cloudflare\'s name servers. Leave "nameservers" out.');
  const { available, reason, price: priceFor } = await quote(name);
  if (available === false) refuseTaken(name, reason);
  if (!available) {
    const detail = `Cloudflare does not sell ${name} through its API${reason ? `: ${reason}` : ''}.`;
    $.fail(422, 'invalid-value', detail, { vendor_code: reason });
  }

  const price = priceFor(years);
  const body = { domain_name: name, years, contacts: { registrant: toContact(owner) } };
  const { result } = (await spend(price, () => $.call('register', { body }))).body;
  const { done, warning } = outcomeOf(result);
  if (!done) return $.reply(202, { name, status: 'pending', price, warning });
  $.reply(201, { ...toDomain({ status: 'active', ...result.context?.registration }), name, price });
}

function toContact({
  given_name,
  family_name,
  organization,
  email,
  phone,
  street,
  city,
  region,
  postal_code,
  country,
}) {
  const address = { street, city, state: region, postal_code, country_code: country };
  return { email, phone, postal_info: { name: `${given_name} ${family_name}`, organization, address } };
}
