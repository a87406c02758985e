import { refuseTaken } from '../lib/domains.js';
import { invalid } from '../lib/input.js';
import { checkPrice, spend } from '../lib/money.js';
import { endingOf, plainName } from '../lib/names.js';
import { isPast, listOf, utcTime } from '../lib/vendor.js';

const STATUSES = {
  ORDERED: 'pending',
  INVOICED: 'pending',
  PAID: 'pending',
  PENDING_CREATION: 'pending',
  CREATED: 'active',
  PENDING_MODIFY: 'active',
  BLOCKED: 'suspended',
  PENDING_DELETION: 'expired',
  DELETED: 'expired',
  KILLED: 'expired',
};
const ROLES = ['owner', 'admin', 'tech'];

/** From the details, or from the list, which may tell only the name. */
export function toDomain({ domain, status, expirationDate, nameservers }) {
  const expires_at = utcTime(expirationDate);
  const lapsed = STATUSES[status] === 'active' && isPast(expires_at);
  return {
    name: plainName(domain),
    status: lapsed ? 'expired' : STATUSES[status],
    expires_at,
    nameservers: nameservers ? listOf(nameservers).filter(Boolean) : null,
  };
}

/** Name servers go as an object keyed "0", "1" and so on. */
export function byPosition(nameservers) {
  return nameservers && { ...nameservers };
}

/** No price is told. */
export async function check(domain) {
  const [{ available, reserved, premium }] = (await $.call('check', { params: { domain } })).body;
  return { available: reserved === true ? false : typeof available === 'boolean' ? available : null, premium };
}

export async function register({ name, years, owner, nameservers }) {
  // No field for a person's name is known, and a domain must not be bought for an owner without one.
  if (!owner.handle && !owner.organization) {
    invalid('Nameshield registers for an organization here. Give "owner.organization", or the handle of a contact.');
  }
  // With no price to check, this refuses a "max_price" before any contact is made.
  checkPrice(null);
  const { available, premium } = await check(name);
  if (available === false) refuseTaken(name);

  const body = { domain: name, period: years, nameservers: byPosition(nameservers) };
  for (const role of ROLES) body[role] = owner.handle ?? (await createContact(name, role, owner));
  await spend(null, () => $.call('register', { body }));
  const warning = premium === true ? 'This is a premium name, which may cost more than others.' : undefined;
  $.reply(202, { name, status: 'pending', nameservers, warning });
}

async function createContact(domain, type, { organization, street, postal_code, city, country, email, phone }) {
  const extension = endingOf(domain);
  const address = { address: street, postalCode: postal_code, city, country };
  const body = { extension, type, juridic: 'm', organization, ...address, email, phone };
  return (await $.call('createContact', { body })).body[0].handle;
}
