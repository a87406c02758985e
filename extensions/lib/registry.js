// Contacts, name server sets and notifications. A vendor finds the checked registry in `$.query.tld`.
import { toIpv4, toIpv6 } from './addresses.js';
import { checkPerson } from './domains.js';
import * as input from './input.js';
import { stamp } from './lists.js';
import { domainName, plainName, toHostName } from './names.js';

/** Registries take handles in any case, and show them in upper case. */
export function handle(text, refuse = input.badParameter) {
  const possible = typeof text === 'string' && /^[a-z\d][\w.:-]{0,62}$/i.test(text);
  return possible ? text.toUpperCase() : refuse(`${input.shown(text)} is not a possible handle.`);
}

function tld() {
  const given = input.parameter('tld') ?? 'cz';
  return toHostName(given.replace(/^\./, '')) ?? input.badParameter(`${input.shown(given)} is not a possible TLD.`);
}

export function checkTld() {
  $.query.tld = tld();
}

export function checkContact() {
  checkTld();
  const body = input.requestBody();
  $.body = {
    ...checkPerson(body),
    handle: input.isAbsent(body.handle) ? undefined : handle(body.handle, input.invalid),
  };
}

export function checkTransfer() {
  checkTld();
  $.body = { auth_info: input.text(input.requestBody().auth_info, 'auth_info') };
}

export function checkNsset() {
  checkTld();
  const { name, nameservers, technical_contact: contact, tld: registry } = input.requestBody();
  input.sameAsPath(registry, $.query.tld, 'tld');
  const named = handle(input.text(name ?? $.params.name, 'name'), input.invalid);
  if ($.params.name) input.sameAsPath(named, $.params.name, 'name');
  const address = (value, field, parse) =>
    input.optionalText(value, field) &&
    (parse(value.trim()) ?? input.invalid(`${input.shown(value)} is not a possible ${field} address.`));
  $.body = {
    name: named,
    nameservers: input.list(nameservers, 'nameservers').map((server) => ({
      name: domainName(server?.name),
      ipv4: address(server.ipv4, 'ipv4', toIpv4),
      ipv6: address(server.ipv6, 'ipv6', toIpv6),
    })),
    technical_contact: input.isAbsent(contact) ? undefined : handle(contact, input.invalid),
  };
}

/** No directory lists these objects, so a link names their account. */
export function linkTo(list, id, { account, tld }) {
  return `${$.link(list, id)}?account=${encodeURIComponent(account)}${tld ? `&tld=${tld}` : ''}`;
}

export function completeContact() {
  const contact = stamp({ ...$.body, tld: tld() });
  for (const field of [
    'name',
    'organization',
    'email',
    'phone',
    'street',
    'city',
    'postal_code',
    'region',
    'country',
  ]) {
    contact[field] ??= null;
  }
  $.body = { ...contact, href: linkTo('contacts', contact.handle, contact) };
}

export function completeNsset() {
  const set = stamp({ technical_contact: null, ...$.body, tld: tld() });
  const nameservers = set.nameservers.map(({ name, ipv4 = null, ipv6 = null }) => ({
    name: plainName(name),
    ipv4,
    ipv6,
  }));
  $.body = { ...set, nameservers, href: linkTo('nssets', set.name, set) };
}
