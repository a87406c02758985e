import { z } from 'zod';
import { timestamp, yearsAfter } from '../frame/dates.js';

const text = z.string().min(1);
const contact = z.object({
  firstName: text,
  lastName: text,
  companyName: z.string().optional(),
  address1: text,
  address2: z.string().optional(),
  city: text,
  state: text,
  zip: text,
  country: z.string().regex(/^[A-Z]{2}$/, 'Must be two capital letters'),
  email: z.email(),
  phone: z.string().regex(/^\+[1-9]\d{6,14}$/, 'Must look like +15555550100'),
  fax: z.string().optional(),
});
export const contacts = z.object({ registrant: contact, admin: contact, tech: contact, billing: contact }).partial();

const HOLDER = {
  firstName: 'Domain',
  lastName: 'Holder',
  address1: '1 Example Street',
  city: 'Example',
  state: 'CO',
  zip: '80202',
  country: 'US',
  email: 'holder@example.com',
  phone: '+15555550100',
};

/** There is no status: an expired domain differs only by its date. */
export interface Domain {
  domainName: string;
  createDate: Date;
  expireDate: Date;
  autorenewEnabled: boolean;
  locked: boolean;
  privacyEnabled: boolean;
  /** As they were set. Name.com's own read back with three more letters. */
  nameservers: string[];
  /** A role that is left out has the account holder. */
  contacts: z.infer<typeof contacts>;
}

export function newDomain(domainName: string, fields: Partial<Domain>): Domain {
  const now = new Date();
  return {
    domainName,
    createDate: now,
    expireDate: yearsAfter(now, 1),
    autorenewEnabled: true,
    locked: true,
    privacyEnabled: false,
    nameservers: [1, 2, 3, 4].map((n) => `ns${n}.name.com`),
    contacts: {},
    ...fields,
  };
}

export function domainView(domain: Domain, renewalPrice: number): object {
  return {
    ...domain,
    createDate: timestamp(domain.createDate),
    expireDate: timestamp(domain.expireDate),
    nameservers: domain.nameservers.map((name) => name.replace(/^(ns[1-4])\.name\.com$/, '$1kpv.name.com')),
    contacts: { registrant: HOLDER, admin: HOLDER, tech: HOLDER, billing: HOLDER, ...domain.contacts },
    renewalPrice,
  };
}
