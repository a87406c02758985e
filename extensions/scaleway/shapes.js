import { scalar, string, word } from '../lib/shapes.js';

const ZONE = { domain: word, 'subdomain?': string, 'ns?': [word] };
const DOMAIN = {
  domain: word,
  'status?': string,
  'epp_code?': [string],
  'dns_zones?': [{ 'subdomain?': string, 'ns?': [word] }],
  'dnssec?': { 'ds_records?': [{}] },
};
const RECORD = {
  name: string,
  type: word,
  data: string,
  'geo_ip_config?': {
    'matches?': [{ 'countries?': [string], 'continents?': [string], data: string }],
    'default?': string,
  },
  'http_service_config?': { 'ips?': [string] },
  'weighted_config?': { 'weighted_ips?': [{ ip: string }] },
  'view_config?': { 'views?': [{ data: string }] },
};
const EDIT = { records: [RECORD] };

export const SHAPES = {
  listDomains: { domains: [DOMAIN] },
  getDomain: DOMAIN,
  enableAutoRenew: DOMAIN,
  disableAutoRenew: DOMAIN,
  enableDnssec: DOMAIN,
  disableDnssec: DOMAIN,
  listZones: { dns_zones: [ZONE] },
  createZone: { 'ns?': [word] },
  getNameservers: { ns: [{ name: word }] },
  listRecords: { records: [{ ...RECORD, id: word }] },
  listVersions: { versions: [{ id: scalar, 'created_at?': string }] },
  versionRecords: EDIT,
  versionDiff: {
    changes: [{ 'add?': EDIT, 'set?': EDIT, 'delete?': { 'id_fields?': { type: word, 'data?': string } } }],
  },
  listCertificates: { certificates: [{ dns_zone: word, 'alternative_dns_zones?': [word] }] },
};
