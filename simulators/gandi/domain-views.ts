import { domainToUnicode } from 'node:url';
import { timestamp } from '../frame/dates.js';
import { tldOf } from '../frame/names.js';
import { USER } from './account.js';
import { type Domain, nameserverKind } from './domain.js';

export function domainHref(origin: string, fqdn: string): string {
  return `${origin}/v5/domain/domains/${fqdn}`;
}

export function summary(origin: string, domain: Domain): object {
  const current = nameserverKind(domain);
  const { given, family } = domain.contacts.owner;
  return {
    ...common(origin, domain),
    autorenew: domain.autorenew,
    nameserver: { current, ...(current === 'other' && { hosts: domain.nameservers }) },
    owner: USER.username,
    orga_owner: USER.name,
    domain_owner: `${given} ${family}`,
  };
}

export function details(origin: string, domain: Domain, sharingId: string): object {
  const { owner, admin = owner, bill = owner, tech = owner } = domain.contacts;
  return {
    ...common(origin, domain),
    autorenew: {
      href: `${domainHref(origin, domain.fqdn)}/autorenew`,
      enabled: domain.autorenew,
      duration: domain.autorenewYears,
      org_id: sharingId,
    },
    nameservers: domain.nameservers,
    services: nameserverKind(domain) === 'livedns' ? ['gandilivedns'] : [],
    can_tld_lock: true,
    reachability: 'done',
    contacts: { owner, admin, bill, tech },
    sharing_space: { id: sharingId, name: USER.username, type: sharingId === USER.id ? 'user' : 'organization' },
    sharing_id: sharingId,
    trustee_roles: [],
    authinfo: domain.authinfo,
  };
}

function common(origin: string, { id, fqdn, status, tags, createdAt, updatedAt, endsAt }: Domain): object {
  return {
    id,
    fqdn,
    fqdn_unicode: domainToUnicode(fqdn),
    tld: tldOf(fqdn),
    status,
    tags,
    href: domainHref(origin, fqdn),
    dates: {
      created_at: timestamp(createdAt),
      registry_created_at: timestamp(createdAt),
      ...(endsAt && { registry_ends_at: timestamp(endsAt) }),
      updated_at: timestamp(updatedAt),
    },
  };
}
