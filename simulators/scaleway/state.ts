import { randomBytes } from 'node:crypto';
import { HeldWork } from '../frame/held-work.js';
import { PROJECT_ID } from './account.js';
import type { Contact, ContactInput } from './contact.js';
import { type Domain, newDomain } from './domain.js';
import { Refusal } from './errors.js';
import { permissionsDenied } from './front-proxy.js';
import { unicode } from './names.js';
import type { RecordSeed } from './record.js';
import { Zone } from './zone.js';

export interface Task {
  id: string;
  domain: string;
  type: 'create_domain' | 'renew_domain';
  status: 'new' | 'waiting_payment' | 'pending' | 'success' | 'error' | 'unavailable';
  message: string | null;
  started_at: string;
  updated_at: string;
  project_id: string;
  organization_id: string;
  contact_identifier: string | null;
}

export interface Purchase {
  action: 'create' | 'renew';
  domain: string;
  years: number;
  /** Euros for the whole term. */
  price: number;
  task_id: string;
}

export interface Certificate {
  dns_zone: string;
  alternative_dns_zones: string[];
  status: 'unknown' | 'new' | 'pending' | 'success' | 'error';
  private_key: string;
  certificate_chain: string;
  created_at: string;
  expired_at: string | null;
}

/** One organization. Maps are keyed by lower-case Unicode names, and tests may read and change everything directly. */
export class ScalewayState extends HeldWork {
  readonly projects = new Set([PROJECT_ID]);
  readonly domains = new Map<string, Domain>();
  readonly zones = new Map<string, Zone>();
  readonly contacts = new Map<string, Contact>();
  readonly certificates = new Map<string, Certificate>();
  readonly tasks: Task[] = [];
  readonly purchases: Purchase[] = [];
  /** Names that someone else has registered. */
  readonly taken = new Set<string>();
  /** BIND text that an import finds, by AXFR name server or by provider token. No connection is ever made. */
  readonly importSources = new Map<string, string>();
  /** Sub-zones that one domain may have. */
  subZoneQuota = 1000;

  /** A domain always has a root zone. One that is there already is kept. */
  addDomain(name: string, fields: Partial<Domain> = {}): Domain {
    const domain = newDomain(unicode(name), fields);
    this.domains.set(domain.domain, domain);
    this.projects.add(domain.project_id);
    if (!this.zones.has(domain.domain)) this.zones.set(domain.domain, new Zone(domain.domain, '', domain.project_id));
    return domain;
  }

  /** Adds records, unchecked, to a zone that is made if need be. A name under no domain becomes an external one. */
  addZone(name: string, records: RecordSeed[] = []): Zone {
    const key = unicode(name);
    if (!this.#parentOf(key)) this.addDomain(key, { is_external: true });
    const zone = this.zones.get(key) ?? this.keep(this.draftZone(key));
    if (records.length > 0) zone.seed(records);
    return zone;
  }

  addContact(input: ContactInput): Contact {
    const contact = { ...input, id: randomBytes(18).toString('base64url') };
    this.contacts.set(contact.id, contact);
    return contact;
  }

  /** As if the `_scaleway-challenge` record had been found. */
  validateExternalDomain(name: string): void {
    Object.assign(this.domain(name), { status: 'active', validation_token: undefined });
    this.addZone(name);
  }

  domain(name: string): Domain {
    return this.requireDomain(unicode(name));
  }

  zone(name: string): Zone {
    return this.requireZone(unicode(name));
  }

  requireProject(id: string): void {
    if (!this.projects.has(id)) throw permissionsDenied('project');
  }

  requireDomain(name: string): Domain {
    const domain = this.domains.get(name.toLowerCase());
    if (!domain) throw new Refusal(403, 'domain not found');
    return domain;
  }

  requireZone(name: string): Zone {
    const zone = this.zones.get(name.toLowerCase());
    if (!zone) throw new Refusal(403, this.#parentOf(name.toLowerCase()) ? 'subdomain not found' : 'domain not found');
    return zone;
  }

  zonesOf(domain: string): Zone[] {
    return [...this.zones.values()].filter((zone) => zone.domain === domain);
  }

  /** A zone that could be created. It is not stored until `keep`, so that a refused write leaves none behind. */
  draftZone(name: string): Zone {
    if (this.zones.has(name)) throw new Refusal(409, 'zone already exists');
    const parent = this.#parentOf(name);
    if (!parent) throw new Refusal(403, 'domain not found');
    const current = this.zonesOf(parent.domain).filter(({ subdomain }) => subdomain).length;
    if (name !== parent.domain && current >= this.subZoneQuota) {
      const details = [{ resource: 'dns_zone', quota: this.subZoneQuota, current }];
      throw new Refusal(403, 'quota(s) exceeded for this resource', { type: 'quotas_exceeded', details });
    }
    return new Zone(parent.domain, name.slice(0, -parent.domain.length - 1), parent.project_id);
  }

  keep(zone: Zone): Zone {
    this.zones.set(zone.name, zone);
    return zone;
  }

  /** A domain holds zones once it is bought or its ownership is proven. */
  #parentOf(name: string): Domain | undefined {
    const labels = name.split('.');
    return labels
      .map((_, start) => this.domains.get(labels.slice(start).join('.')))
      .find((domain) => domain && !domain.validation_token && !['creating', 'create_error'].includes(domain.status));
  }
}
