// Checks what a caller orders or changes about a domain, before and within a vendor's own flow.
import * as input from './input.js';
import { maxPrice } from './money.js';
import { domainName, plainName } from './names.js';

export function checkRegistration() {
  const { name, years, owner, nameservers, max_price } = input.requestBody();
  $.body = {
    name: domainName(input.text(name, 'name')),
    years: input.wholeNumber(years, 'years', 1, 10),
    owner: checkOwner(owner ?? input.invalid('"owner" is missing.')),
    nameservers: input.isAbsent(nameservers) ? undefined : checkNameservers(nameservers),
    max_price: maxPrice(max_price),
  };
}

function checkOwner(owner) {
  if (input.isAbsent(owner.handle)) return checkPerson(owner, 'owner.');
  if (Object.keys(owner).length > 1) input.invalid('"owner" is either a handle or a person, not both.');
  return { handle: input.text(owner.handle, 'owner.handle') };
}

/** For a vendor that has no contact handles, and wants a region in every address. */
export function checkFullOwner({ handle, region }) {
  if (handle) input.invalid(`${$.account.service} has no contact handles. Give the owner in full.`);
  if (!region) input.invalid(`"owner.region" is missing. ${$.account.service} needs a state or province.`);
}

/** The phone number comes out as `+33.100000000`. */
export function checkPerson(person, prefix = '') {
  const checked = {};
  for (const field of ['given_name', 'family_name', 'phone', 'street', 'city', 'postal_code', 'country']) {
    checked[field] = input.text(person[field], prefix + field);
  }
  for (const field of ['organization', 'region']) checked[field] = input.optionalText(person[field], prefix + field);
  checked.email = input.email(person.email, `${prefix}email`);
  if (!/^[a-z]{2}$/i.test(checked.country)) input.invalid(`"${prefix}country" must be two letters, such as FR.`);
  const [, code, number] = /^\+(\d{1,3})[. -]([\d .-]{4,20})$/.exec(checked.phone) ?? [];
  if (!code) input.invalid(`"${prefix}phone" must be like +33.100000000, with a dot or space after the country code.`);
  return { ...checked, country: checked.country.toUpperCase(), phone: `+${code}.${number.replace(/\D/g, '')}` };
}

export function checkNameservers(nameservers) {
  return [...new Set(input.list(nameservers, 'nameservers').map((name) => domainName(name)))];
}

export function checkDomainChange() {
  const { auto_renew, name } = input.requestBody();
  if (!input.isAbsent(name)) input.sameAsPath(domainName(name), $.params.domain, 'name');
  $.body = { auto_renew: input.boolean(auto_renew, 'auto_renew') };
}

/** For a PATCH, before it changes anything: name servers may be sent back, but new ones must not seem to be set. */
export function checkSameNameservers(domain) {
  const sent = $.request.body.nameservers;
  const line = (hosts) => (hosts ?? []).map(plainName).sort().join();
  if (sent && line(sent) !== line(domain.nameservers)) {
    input.invalid(
      `"nameservers" differs from the present ones. Set them with PUT /domains/${domain.name}/nameservers.`,
    );
  }
}

export function checkRenewal() {
  const { years, max_price } = input.requestBody();
  $.body = { years: input.wholeNumber(years, 'years', 1, 10), max_price: maxPrice(max_price) };
}

/** Ends an order for a name that is taken. */
export function refuseTaken(name, vendorCode) {
  return $.fail(409, 'conflict', `${name} is not available.`, { vendor_code: vendorCode });
}

/** Ends the request unless the vendor sells this term. */
export function checkTerm(years, min, max) {
  if (years < min || years > max) {
    input.invalid(`${$.account.service} sells this for ${min} to ${max} years, and "years" is ${years}.`);
  }
}

export function checkDnssec() {
  const { enabled, ds_records: records } = input.requestBody();
  const check = ({ key_tag, algorithm, digest_type, digest, public_key }) => ({
    key_tag: input.wholeNumber(key_tag, 'key_tag', 0, 65535),
    algorithm: input.wholeNumber(algorithm, 'algorithm', 1, 255),
    digest_type: input.wholeNumber(digest_type, 'digest_type', 1, 255),
    digest: /^(?:[\da-f]{2})+$/i.test(input.text(digest, 'digest'))
      ? digest
      : input.invalid('"digest" must be hex digits.'),
    public_key: input.optionalText(public_key, 'public_key'),
  });
  $.body = {
    enabled: input.boolean(enabled, 'enabled'),
    ds_records: enabled ? (records ?? []).map((each) => check(each ?? {})) : [],
  };
}
