import { randomBytes } from 'node:crypto';
import { ORGANIZATION_ID, PROJECT_ID } from './account.js';
import type { Contact } from './contact.js';
import { tldOf, tldView } from './tlds.js';
import type { Zone } from './zone.js';

export const TRANSFER_LOCK = 'clientTransferProhibited';
export const DOMAIN_STATUSES = [
  ...['active', 'creating', 'create_error', 'renewing', 'renew_error', 'xfering', 'xfer_error'],
  ...['expiring', 'expired', 'updating', 'checking', 'locked', 'deleting', 'status_unknown'],
];
type Feature = 'enabling' | 'enabled' | 'disabling' | 'disabled' | 'feature_status_unknown';

export interface Domain {
  domain: string;
  project_id: string;
  status: string;
  auto_renew_status: Feature;
  dnssec_status: Feature;
  ds_records: object[];
  epp_code: string[];
  created_at: string;
  updated_at: string;
  expired_at: string | null;
  registrar: string;
  is_external: boolean;
  auth_code: string;
  /** Set on an external domain until its ownership is proven. */
  validation_token?: string;
  owner_contact?: Contact;
  administrative_contact?: Contact;
  technical_contact?: Contact;
}

export function newDomain(domain: string, fields: Partial<Domain>): Domain {
  const now = new Date().toISOString();
  const feature = fields.is_external ? 'feature_status_unknown' : 'disabled';
  const registration = fields.is_external
    ? { registrar: 'EXTERNAL', epp_code: [], expired_at: null, updated_at: '1970-01-01T00:00:00Z' }
    : { registrar: 'SCALEWAY', epp_code: [TRANSFER_LOCK], expired_at: yearsAfter(now, 1), updated_at: now };
  return {
    project_id: PROJECT_ID,
    status: 'active',
    auto_renew_status: feature,
    dnssec_status: feature,
    ds_records: [],
    created_at: now,
    is_external: false,
    auth_code: randomBytes(12).toString('base64url'),
    ...registration,
    ...fields,
    domain,
  };
}

export function yearsAfter(time: string, years: number): string {
  const date = new Date(time);
  date.setUTCFullYear(date.getUTCFullYear() + years);
  return date.toISOString();
}

export function domainSummary(domain: Domain): object {
  return { ...common(domain), dnssec_status: domain.dnssec_status, created_at: domain.created_at };
}

export function domainDetails(domain: Domain, zones: Zone[]): object {
  const tld = tldOf(domain.domain);
  return {
    ...common(domain),
    dnssec: { status: domain.dnssec_status, ds_records: domain.ds_records },
    dns_zones: zones.map((zone) => zone.view()),
    tld: tld && !domain.is_external ? tldView(tld) : null,
    owner_contact: domain.owner_contact ?? null,
    administrative_contact: domain.administrative_contact ?? null,
    technical_contact: domain.technical_contact ?? null,
  };
}

function common(stored: Domain): object {
  const { domain, project_id, status, auto_renew_status, epp_code, expired_at, updated_at, validation_token } = stored;
  return {
    ...{ domain, project_id, organization_id: ORGANIZATION_ID, status, auto_renew_status, epp_code },
    ...{ expired_at, updated_at, registrar: stored.registrar, is_external: stored.is_external, pending_trade: false },
    ...(validation_token && { external_domain_registration_status: { validation_token } }),
  };
}
