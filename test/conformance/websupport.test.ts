import { describeConformance } from './suite.js';
import { websupport } from './vendors/websupport.js';

describeConformance(websupport);
