import { describeConformance } from './suite.js';
import { cloudflare } from './vendors/cloudflare.js';

describeConformance(cloudflare);
