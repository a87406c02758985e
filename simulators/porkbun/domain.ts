import { yearsAfter } from '../frame/dates.js';
import { Zone } from './zone.js';

const DEFAULT_NAMESERVERS = ['curitiba', 'fortaleza', 'maceio', 'salvador'].map((city) => `${city}.ns.porkbun.com`);

export interface Domain {
  name: string;
  status: string;
  createdAt: Date;
  expiresAt: Date;
  renewedAt?: Date;
  locked: boolean;
  whoisPrivacy: boolean;
  autoRenew: boolean;
  /** Makes a change of auto-renew fail with this message, inside an answer that says `SUCCESS`. */
  autoRenewError?: string;
  /** Opted in to the API. */
  apiAccess: boolean;
  /** Among the domains that the key is restricted to. */
  keyAllowed: boolean;
  notLocal: boolean;
  nameservers: string[];
  zone: Zone;
}

export type DomainFields = Partial<Omit<Domain, 'name' | 'zone'>>;

/** Old enough to be renewed, unless the fields say otherwise. */
export function newDomain(name: string, fields: DomainFields, nextId: () => number): Domain {
  return {
    name,
    status: 'ACTIVE',
    createdAt: yearsAfter(new Date(), -1),
    expiresAt: yearsAfter(new Date(), 1),
    locked: true,
    whoisPrivacy: true,
    autoRenew: false,
    apiAccess: true,
    keyAllowed: true,
    notLocal: false,
    nameservers: [...DEFAULT_NAMESERVERS],
    ...fields,
    zone: new Zone(DEFAULT_NAMESERVERS, nextId),
  };
}
