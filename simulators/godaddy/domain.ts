import { z } from 'zod';
import { yearsAfter } from '../frame/dates.js';
import { Refusal } from './errors.js';

export const OWN_NAME_SERVERS = ['ns01.domaincontrol.com', 'ns02.domaincontrol.com'];

const text = z.string().min(1);
const contact = z.object({
  nameFirst: text,
  nameLast: text,
  organization: z.string().optional(),
  email: z.email(),
  phone: z.string().regex(/^\+\d{1,3}\.\d{4,14}$/, 'Must look like +1.5555550100'),
  addressMailing: z.object({
    address1: text,
    address2: z.string().optional(),
    city: text,
    state: text,
    postalCode: text,
    country: z.string().regex(/^[A-Z]{2}$/, 'Must be two capital letters'),
  }),
});
export const contacts = z.object({
  contactRegistrant: contact.optional(),
  contactAdmin: contact.optional(),
  contactTech: contact.optional(),
  contactBilling: contact.optional(),
});

export interface Domain {
  domain: string;
  domainId: number;
  status: string;
  createdAt: Date;
  /** Some domains have none. */
  expires?: Date;
  renewAuto: boolean;
  renewable: boolean;
  locked: boolean;
  privacy: boolean;
  /** The latest that were set, which reads may not show yet. */
  nameServers: string[];
  /** What reads show until the time `until`, after a change. */
  staleNameServers?: { names: string[]; until: number };
  /** The transfer secret. */
  authCode: string;
  /** A role that is left out has the account holder. */
  contacts: z.infer<typeof contacts>;
  /** Details are a 203 without name servers and contacts. */
  partial: boolean;
}

export function newDomain(domain: string, domainId: number, fields: Partial<Domain>): Domain {
  const now = new Date();
  return {
    domain,
    domainId,
    status: 'ACTIVE',
    createdAt: now,
    expires: yearsAfter(now, 1),
    renewAuto: true,
    renewable: true,
    locked: true,
    privacy: false,
    nameServers: [...OWN_NAME_SERVERS],
    authCode: `transfer-secret-${domainId}`,
    contacts: {},
    partial: false,
    ...fields,
  };
}

export function usesOwnDns({ nameServers }: Domain): boolean {
  return nameServers.some((name) => name.endsWith('.domaincontrol.com'));
}

export function requireStatus({ domain, status }: Domain, allowed = ['ACTIVE']): void {
  if (allowed.includes(status)) return;
  throw new Refusal(409, 'INVALID_STATUS', `The status ${status} of ${domain} does not allow this`);
}
