import { checkTerm, refuseTaken } from '../lib/domains.js';
import { invalid } from '../lib/input.js';
import { money, spend, toAmount } from '../lib/money.js';
import { plainName } from '../lib/names.js';
import { isPast, utcTime } from '../lib/vendor.js';

/** From a list's summary or from the details, which differ. */
export function toDomain({ fqdn, status: flags = [], dates, autorenew, nameservers }) {
  const expires_at = utcTime(dates?.registry_ends_at);
  let status = 'active';
  if (flags.includes('clientHold') || flags.includes('serverHold')) status = 'suspended';
  if (isPast(expires_at)) status = 'expired';
  if (flags.includes('pendingTransfer')) status = 'transferring';
  return {
    name: plainName(fqdn),
    status,
    expires_at,
    auto_renew: autorenew?.enabled ?? (autorenew === true || autorenew === false ? autorenew : null),
    nameservers,
  };
}

export async function readDomain(domain) {
  return toDomain((await $.call('getDomain', { params: { domain } })).body);
}

/** Whether a name is free (`pending` and `error_*` do not mean taken), and its yearly prices by band of terms. */
async function quote(name, process) {
  const { currency, products = [] } = (await $.call('check', { query: { name, processes: process } })).body;
  const { status = '', prices = [] } = products.find((product) => (product.process ?? process) === process) ?? {};
  const bands = prices.filter((band) => band.duration_unit === 'y');
  // Where bands overlap, which of them is charged is not published, so the dearest counts.
  const yearly = (years, field) =>
    Math.max(
      ...bands
        .filter((band) => band.min_duration <= years && years <= band.max_duration)
        .map((band) => toAmount(band[field])),
    );
  return {
    available: status === 'available' ? true : /^(?:unavailable|reserved)/.test(status) ? false : null,
    shortest: bands.length > 0 ? Math.min(...bands.map((band) => band.min_duration)) : null,
    longest: Math.max(...bands.map((band) => band.max_duration)),
    price: (years, field = 'price_after_taxes') => money(yearly(years, field) * years, currency),
  };
}

export async function offer(name) {
  const { available, shortest, price } = await quote(name, 'create');
  return available === false ? { available } : { available, years: shortest, price: price(shortest) };
}

export async function register({ name, years, owner, nameservers, max_price }) {
  if (owner.handle) invalid('Gandi has no contact handles. Give the owner in full.');
  const { available, shortest, longest, price } = await quote(name, 'create');
  if (available === false) refuseTaken(name);
  if (shortest) checkTerm(years, shortest, longest);

  const contact = {
    type: owner.organization ? 'company' : 'individual',
    given: owner.given_name,
    family: owner.family_name,
    orgname: owner.organization,
    email: owner.email,
    phone: owner.phone,
    streetaddr: owner.street,
    city: owner.city,
    zip: owner.postal_code,
    state: owner.region,
    country: owner.country,
  };
  // Naming the price makes Gandi refuse the order if it has risen since the check.
  const agreed = max_price && price(years, 'price_before_taxes');
  const body = {
    fqdn: name,
    duration: years,
    owner: contact,
    nameservers,
    ...(agreed && { price: Number(agreed.amount), currency: agreed.currency }),
  };
  await spend(price(years), () => $.call('register', { body }));
  $.reply(202, { name, status: 'pending', nameservers, price: price(years) });
}

export async function renew(domain, { years }) {
  const { body: info } = await $.call('renewalTerms', { params: { domain } });
  const { prohibited, durations, minimum = 1, maximum = 9 } = info.renew ?? info;
  if (prohibited) $.fail(409, 'conflict', `${domain} cannot be renewed now.`);
  checkTerm(years, minimum, maximum);
  if (durations && !durations.includes(years))
    invalid(`Gandi renews ${domain} for ${durations.join(', ')} years, not ${years}.`);
  const price = (await quote(domain, 'renew')).price(years);
  await spend(price, () => $.call('renew', { params: { domain }, body: { duration: years } }));
  $.reply(202, { price });
}
