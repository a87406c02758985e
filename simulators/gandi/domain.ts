import { randomBytes, randomUUID } from 'node:crypto';
import { yearsAfter } from '../frame/dates.js';

export const LIVEDNS_SERVERS: readonly string[] = ['ns-1-a.gandi.net', 'ns-2-b.gandi.net', 'ns-3-c.gandi.net'];

/** In Gandi's field names. */
export type Contact = Record<string, unknown> & { given: string; family: string };

export interface Domain {
  id: string;
  /** Lower-case punycode. */
  fqdn: string;
  /** EPP flags, such as `clientHold`. */
  status: string[];
  tags: string[];
  createdAt: Date;
  updatedAt: Date;
  /** Null leaves `registry_ends_at` out, as Gandi may. */
  endsAt: Date | null;
  autorenew: boolean;
  autorenewYears: number;
  nameservers: string[];
  /** The transfer secret. */
  authinfo: string;
  /** A role that is left out falls to the owner. */
  contacts: { owner: Contact; admin?: Contact; bill?: Contact; tech?: Contact };
}

/** Registered today for a year and served by LiveDNS, unless `given` says otherwise. */
export function newDomain(fqdn: string, given: Partial<Omit<Domain, 'fqdn'>>): Domain {
  const now = new Date();
  const owner = {
    type: 'company',
    orgname: 'Example Org',
    given: 'Domain',
    family: 'Administrator',
    email: 'hostmaster@example.com',
    streetaddr: '1 Example Street',
    city: 'Paris',
    zip: '75001',
    country: 'FR',
    data_obfuscated: true,
  };
  return {
    id: randomUUID(),
    fqdn,
    status: [],
    tags: [],
    createdAt: now,
    updatedAt: now,
    endsAt: yearsAfter(now, 1),
    autorenew: false,
    autorenewYears: 1,
    nameservers: [...LIVEDNS_SERVERS],
    authinfo: randomBytes(12).toString('hex'),
    contacts: { owner },
    ...given,
  };
}

export function nameserverKind({ nameservers }: Domain): 'livedns' | 'abc' | 'other' {
  if (nameservers.every((host) => LIVEDNS_SERVERS.includes(host))) return 'livedns';
  return nameservers.every((host) => /^[abc]\.dns\.gandi\.net$/.test(host)) ? 'abc' : 'other';
}
