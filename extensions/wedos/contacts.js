import { invalid } from '../lib/input.js';
import { expected } from '../lib/vendor.js';
import { replyReceipt, told } from './answers.js';

export async function readContact(tld, cname) {
  const contact = expected((await $.call('contact-info', { body: { tld, cname } })).body.contact);
  return {
    handle: cname,
    name: told(contact.name),
    organization: told(contact.company),
    email: told(contact.email),
    phone: told(contact.phone)?.replace(/^(\+\d+) /, '$1.'),
    street: told(contact.addr_street),
    city: told(contact.addr_city),
    postal_code: told(contact.addr_zip),
    region: told(contact.addr_state),
    country: told(contact.addr_country)?.toUpperCase(),
  };
}

export function createContact(tld, person) {
  const contact = {
    cname: person.handle,
    fname: person.given_name,
    lname: person.family_name,
    company: person.organization,
    email: person.email,
    phone: person.phone.replace('.', ' '),
    addr_street: person.street,
    addr_city: person.city,
    addr_zip: person.postal_code,
    addr_state: person.region,
    addr_country: person.country.toLowerCase(),
  };
  return $.call('contact-create', { body: { tld, contact } });
}

export async function postContact(tld, person) {
  if (person.handle && tld !== 'cz') invalid(`WEDOS chooses the handle of a .${tld} contact. Leave "handle" out.`);
  const answer = await createContact(tld, person);
  if (answer.status === 202) return replyReceipt(answer);
  const handle = expected(told(answer.body.cname) ?? person.handle);
  $.reply(201, { ...person, handle, name: `${person.given_name} ${person.family_name}` });
}
