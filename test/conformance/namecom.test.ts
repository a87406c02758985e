import { describeConformance } from './suite.js';
import { namecom } from './vendors/namecom.js';

describeConformance(namecom);
