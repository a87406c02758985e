import { yearsAfter } from '../frame/dates.js';
import { Zone } from './zone.js';

const DEFAULT_NAMESERVERS = ['dns1.registrar-servers.com', 'dns2.registrar-servers.com'];

export interface Domain {
  id: number;
  name: string;
  createdAt: Date;
  expiresAt: Date;
  locked: boolean;
  autoRenew: boolean;
  whoisGuard: boolean;
  /** Custom name servers. Left out while the domain is on Namecheap's own. */
  nameservers?: string[];
  /** The zone is then at Namecheap but out of the API's reach. */
  premiumDns: boolean;
  zone: Zone;
}

export type DomainFields = Partial<Omit<Domain, 'id' | 'name' | 'zone'>>;

export function newDomain(id: number, name: string, fields: DomainFields): Domain {
  const now = new Date();
  const flags = { locked: false, autoRenew: false, whoisGuard: false, premiumDns: false };
  return { id, name, createdAt: now, expiresAt: yearsAfter(now, 1), ...flags, ...fields, zone: new Zone(name) };
}

export function isExpired({ expiresAt }: Domain): boolean {
  return expiresAt.getTime() < Date.now();
}

export function usesOurDns({ nameservers }: Domain): boolean {
  return nameservers === undefined;
}

export function nameserversOf({ nameservers }: Domain): string[] {
  return nameservers ?? DEFAULT_NAMESERVERS;
}
