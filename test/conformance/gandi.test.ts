import { describeConformance } from './suite.js';
import { gandi } from './vendors/gandi.js';

describeConformance(gandi);
