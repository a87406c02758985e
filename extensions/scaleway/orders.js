// An order is answered with its task's id and nothing is read after it, so nothing can make a purchase look failed.
import { checkTerm, refuseTaken } from '../lib/domains.js';
import { invalid, isAbsent } from '../lib/input.js';
import { money, spend, toAmount } from '../lib/money.js';
import { plainName } from '../lib/names.js';
import { expected } from '../lib/vendor.js';
import { readRegistered, soleProject, toDomain } from './domains.js';
import { inUnicode } from './names.js';

/** The name of the offer for a purchase is not published. Under any other name, the price is unknown. */
const PURCHASE = ['create', 'register', 'buy'];

function priceOf(tld, actions, years) {
  const price = actions.map((action) => tld?.offers?.[action]?.price).find(Boolean);
  // A part that is 0 may be left out, but a price with neither part is not told.
  if (isAbsent(price?.units ?? price?.nanos)) return null;
  return money((toAmount(price.units ?? 0) + toAmount(price.nanos ?? 0) / 1e9) * years, price.currency_code);
}

function checkYears(years, tld) {
  checkTerm(years, tld?.duration_in_years_min || 1, tld?.duration_in_years_max || 10);
}

/** The results may hold suggestions, and hold nothing for an extension that is not sold. */
async function search(name) {
  const query = { domains: inUnicode(name), strict_search: true, include_exact_match: true };
  const { body } = await $.call('search', { query });
  const results = [
    body?.exact_match_domain,
    ...expected(Array.isArray(body?.available_domains) && body.available_domains),
  ];
  return results.find((result) => result && plainName(result.domain) === name) ?? { available: null };
}

export async function offer(name) {
  const { available, tld } = await search(name);
  if (!available) return { available };
  const years = tld?.duration_in_years_min || null;
  return { available, years, price: years && priceOf(tld, PURCHASE, years) };
}

function toContact(owner) {
  return {
    legal_form: owner.organization ? 'corporate' : 'individual',
    firstname: owner.given_name,
    lastname: owner.family_name,
    company_name: owner.organization,
    email: owner.email,
    phone_number: owner.phone,
    address_line_1: owner.street,
    zip: owner.postal_code,
    city: owner.city,
    state: owner.region,
    country: owner.country,
  };
}

export async function register({ name, years, owner, nameservers }) {
  if (nameservers) invalid('Scaleway takes no "nameservers" with an order. Set them once the domain is active.');
  const { available, tld } = await search(name);
  if (available === false) refuseTaken(name);
  checkYears(years, tld);
  const price = priceOf(tld, PURCHASE, years);
  const body = {
    domains: [inUnicode(name)],
    duration_in_years: years,
    project_id: await soleProject(),
    ...(owner.handle ? { owner_contact_id: owner.handle } : { owner_contact: toContact(owner) }),
  };
  const order = await spend(price, () => $.call('buy', { body }));
  $.reply(202, { name, status: 'pending', price, operation: order.body?.task_id });
}

export async function renew(name, { years }) {
  const domain = await readRegistered(name);
  checkYears(years, domain.tld);
  const late = toDomain(domain).status === 'expired';
  // The offer is for a renewal in time. A late one may cost more.
  const price = late ? null : priceOf(domain.tld, ['renew'], years);
  const body = { domains: [domain.domain], duration_in_years: years, force_late_renewal: late };
  const order = await spend(price, () => $.call('renew', { body }));
  $.reply(202, { price, operation: order.body?.task_id });
}
