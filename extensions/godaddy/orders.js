import { checkFullOwner, checkTerm, refuseTaken } from '../lib/domains.js';
import { checkPrice, money, spend, toAmount, toldAmount } from '../lib/money.js';
import { endingOf } from '../lib/names.js';
import { unless } from '../lib/vendor.js';

const fromMillionths = (amount, currency) => money(toAmount(amount) / 1e6, currency);

/** The default check is quick, and can call a name free that has just been taken. */
async function quote(domain) {
  const { body } = await $.call('check', { query: { domain, checkType: 'FULL' } });
  const { available, definitive, price, currency, period = 1 } = body;
  return {
    available: available && definitive === false ? null : available,
    period,
    price: (years) => fromMillionths((toldAmount(price) * years) / period, currency),
  };
}

/** A TLD that GoDaddy does not sell says nothing about the name. */
export async function offer(name) {
  const quoted = await unless('invalid-value', quote(name));
  if (!quoted || quoted.available === false) return { available: quoted ? false : null };
  return { available: quoted.available, years: quoted.period, price: quoted.price(quoted.period) };
}

export async function register({ name, years, owner, nameservers }) {
  checkFullOwner(owner);
  const { available, period, price } = await quote(name);
  if (available === false) refuseTaken(name);
  checkTerm(years, period, 10);
  checkPrice(price(years));

  const tlds = endingOf(name);
  const { body: agreements } = await $.call('listAgreements', { query: { tlds, privacy: 'false' } });
  const contact = toContact(owner);
  const body = {
    domain: name,
    period: years,
    privacy: false,
    nameServers: nameservers,
    consent: {
      agreementKeys: agreements.map(({ agreementKey }) => agreementKey),
      agreedBy: $.address,
      agreedAt: new Date().toISOString(),
    },
    contactRegistrant: contact,
    contactAdmin: contact,
    contactTech: contact,
    contactBilling: contact,
  };
  const { body: order } = await spend(price(years), () => $.call('register', { body }));
  $.reply(202, { name, status: 'pending', nameservers, price: fromMillionths(order.total, order.currency) });
}

function toContact(owner) {
  return {
    nameFirst: owner.given_name,
    nameLast: owner.family_name,
    organization: owner.organization,
    email: owner.email,
    phone: owner.phone,
    addressMailing: {
      address1: owner.street,
      city: owner.city,
      state: owner.region,
      postalCode: owner.postal_code,
      country: owner.country,
    },
  };
}

/** No call tells the price of a renewal beforehand. */
export async function renew(domain, { years }) {
  const { body: order } = await spend(null, () => $.call('renew', { params: { domain }, body: { period: years } }));
  $.reply(202, { price: fromMillionths(order.total, order.currency) });
}
