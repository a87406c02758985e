import { scalar, string, word } from '../lib/shapes.js';

const boolean = (value) => typeof value === 'boolean';
const object = {};

const DOMAIN = { domain_name: word, 'status?': string, 'expires_at?': string, 'auto_renew?': boolean };
const WORKFLOW = { state: word, 'error?': { 'code?': scalar }, 'context?': { 'registration?': object } };
const CHECK = { name: word, registrable: boolean, 'reason?': string, 'pricing?': object };
const ZONE = { id: word, name: word, 'name_servers?': [word] };
const RECORD = {
  id: word,
  name: word,
  type: word,
  ttl: Number.isInteger,
  'content?': string,
  'data?': object,
  'priority?': Number.isInteger,
  'proxied?': boolean,
  'comment?': string,
  'tags?': [string],
};
const counted = (item) => ({ result: [item], result_info: { total_count: Number.isInteger } });

export const SHAPES = {
  listDomains: { result: [DOMAIN], result_info: { cursor: string } },
  getDomain: { result: DOMAIN },
  editDomain: { result: WORKFLOW },
  register: { result: WORKFLOW },
  check: { result: { domains: [CHECK] } },
  listZones: counted(ZONE),
  createZone: { result: ZONE },
  listRecords: counted(RECORD),
};
