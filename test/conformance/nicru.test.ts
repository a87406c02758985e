import { describeConformance } from './suite.js';
import { nicru } from './vendors/nicru.js';

describeConformance(nicru);
