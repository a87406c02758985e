import { cloudflare } from './cloudflare/index.js';
import { friendhosting } from './friendhosting/index.js';
import { gandi } from './gandi/index.js';
import { godaddy } from './godaddy/index.js';
import { namecheap } from './namecheap/index.js';
import { namecom } from './namecom/index.js';
import { nameshield } from './nameshield/index.js';
import { nicru } from './nicru/index.js';
import { porkbun } from './porkbun/index.js';
import { scaleway } from './scaleway/index.js';
import type { Simulator } from './simulator.js';
import { websupport } from './websupport/index.js';
import { wedos } from './wedos/index.js';

export type { RunningSimulator } from './simulator.js';

export const simulators: Simulator[] = [
  gandi,
  scaleway,
  wedos,
  websupport,
  nicru,
  nameshield,
  friendhosting,
  namecom,
  namecheap,
  godaddy,
  cloudflare,
  porkbun,
];
