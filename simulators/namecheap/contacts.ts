import { badParameter, Failure } from './errors.js';
import type { Params } from './params.js';

const ROLES = ['Registrant', 'Tech', 'Admin', 'AuxBilling'];
const REQUIRED = [
  'FirstName',
  'LastName',
  'Address1',
  'City',
  'StateProvince',
  'PostalCode',
  'Country',
  'Phone',
  'EmailAddress',
];
const OPTIONAL = ['OrganizationName', 'Address2'];
const EXTRA_ATTRIBUTES = new Map([
  ['us', ['RegistrantNexus', 'RegistrantPurpose']],
  ['eu', ['EUAgreeWhoisPolicy', 'EUAgreeDeletePolicy']],
  ['ca', ['CIRALegalType']],
  ['de', ['DEConfirmAddress', 'DEAgreeDelete']],
]);

/** The four contacts of a registration and the TLD's extra attributes, by parameter name. */
export function readContacts(params: Params, tld: string): Record<string, string> {
  const contacts: Record<string, string> = {};
  for (const role of ROLES) {
    for (const field of REQUIRED) contacts[role + field] = params.required(role + field);
    for (const field of OPTIONAL) {
      const value = params.optional(role + field);
      if (value) contacts[role + field] = value;
    }
    if (!/^\+\d{1,3}\.\d{4,14}$/.test(params.required(`${role}Phone`))) {
      throw new Failure('badPhone', `Parameter ${role}Phone is invalid: the format is +NNN.NNNNNNNNNN`);
    }
    if (!/^[^@\s]+@[^@\s]+$/.test(params.required(`${role}EmailAddress`))) {
      throw badParameter(`${role}EmailAddress`, 'it is not an email address');
    }
  }
  for (const name of EXTRA_ATTRIBUTES.get(tld) ?? []) contacts[name] = params.required(name);
  return contacts;
}
