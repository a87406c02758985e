import { checkFullOwner, refuseTaken } from '../lib/domains.js';
import { invalid } from '../lib/input.js';
import { money, requireMaxPrice, spend, toldAmount } from '../lib/money.js';
import { plainName } from '../lib/names.js';
import { unless } from '../lib/vendor.js';
import { toDomain } from './domains.js';

const dollars = (amount) => money(amount, 'USD');

async function check(name) {
  const { results = [] } = (await $.call('check', { body: { domainNames: [name] } })).body;
  return results.find(({ domainName }) => plainName(domainName) === name);
}

/** A TLD that Name.com does not sell says nothing about the name. */
export async function offer(name) {
  const { purchasable, purchasePrice } = (await unless('invalid-value', check(name))) ?? {};
  if (purchasable !== true) return { available: purchasable === false ? false : null };
  return { available: true, years: 1, price: dollars(toldAmount(purchasePrice)) };
}

export async function register({ name, years, owner, nameservers, max_price }) {
  checkFullOwner(owner);
  const result = (await check(name)) ?? invalid(`Name.com does not sell ${name}.`);
  if (result.purchasable !== true) refuseTaken(name);
  const purchaseType = result.purchaseType || 'registration';
  const isResale = purchaseType !== 'registration';
  if (isResale && years > 1) invalid(`${name} is a resale with one price. Buy it for one year, and then renew it.`);

  const isPremium = isResale || Boolean(result.premium);
  const first = toldAmount(result.purchasePrice);
  // The first year may be on offer, and the others at the price of a renewal.
  const later = isPremium ? first : Math.max(first, toldAmount(result.renewalPrice) || 0);
  const price = dollars(first + later * (years - 1));
  if (isPremium) requireMaxPrice(price, `${name} is a premium name.`);

  // Naming the price holds Name.com to it. One that is only an upper bound cannot be named.
  const agreed = max_price && price && (years === 1 || later === first);
  const body = {
    domain: { domainName: name, nameservers, contacts: contactsOf(owner) },
    years,
    purchaseType,
    purchasePrice: agreed ? Number(price.amount) : undefined,
  };
  const { body: order } = await spend(price, () => $.call('register', { body }));
  $.reply(201, { ...toDomain(order.domain), price: dollars(order.totalPaid) });
}

function contactsOf(owner) {
  const contact = {
    firstName: owner.given_name,
    lastName: owner.family_name,
    companyName: owner.organization,
    address1: owner.street,
    city: owner.city,
    state: owner.region,
    zip: owner.postal_code,
    country: owner.country,
    email: owner.email,
    phone: owner.phone.replace('.', ''),
  };
  return { registrant: contact, admin: contact, tech: contact, billing: contact };
}

/** Name.com renews a premium name only at a named price, and one is named only under a `max_price`. */
export async function renew(domain, { years, max_price }) {
  const params = { domain };
  const price = dollars(toldAmount((await $.call('getDomain', { params })).body.renewalPrice) * years);
  const body = { years, purchasePrice: max_price && price ? Number(price.amount) : undefined };
  const { body: order } = await spend(price, () => $.call('renew', { params, body }));
  $.reply(201, { expires_at: toDomain(order.domain).expires_at, price: dollars(order.totalPaid) });
}
