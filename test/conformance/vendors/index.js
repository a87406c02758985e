import { cloudflare } from './cloudflare.js';
import { gandi } from './gandi.js';
import { godaddy } from './godaddy.js';
import { namecheap } from './namecheap.js';
import { namecom } from './namecom.js';
import { nameshield } from './nameshield.js';
import { nicru } from './nicru.js';
import { porkbun } from './porkbun.js';
import { scaleway } from './scaleway.js';
import { websupport } from './websupport.js';
import { wedos } from './wedos.js';

export const DNS_VENDORS = [
  gandi,
  scaleway,
  wedos,
  websupport,
  nicru,
  nameshield,
  namecom,
  namecheap,
  godaddy,
  cloudflare,
  porkbun,
];
