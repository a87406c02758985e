import { describeConformance } from './suite.js';
import { nameshield } from './vendors/nameshield.js';

describeConformance(nameshield);
