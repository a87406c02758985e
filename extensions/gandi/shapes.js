import { scalar, string, word } from '../lib/shapes.js';

const DOMAIN = { fqdn: word, 'status?': [string], 'nameservers?': [word] };
const SET = { rrset_name: word, rrset_type: word, rrset_values: [string] };
const PRODUCT = { 'status?': string, 'prices?': [{ 'min_duration?': scalar, 'max_duration?': scalar }] };
const TERMS = { 'durations?': [scalar], 'minimum?': scalar, 'maximum?': scalar };

export const SHAPES = {
  listDomains: [DOMAIN],
  getDomain: DOMAIN,
  check: { 'products?': [PRODUCT] },
  renewalTerms: { ...TERMS, 'renew?': TERMS },
  getNameservers: [word],
  listZones: [{ fqdn: word }],
  getZoneNameservers: [word],
  listRecords: [SET],
  listSetsOfType: [SET],
  getSet: SET,
  listForwards: [{ source: word, destinations: [string] }],
};
