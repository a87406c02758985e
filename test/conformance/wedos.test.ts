import { describeConformance } from './suite.js';
import { wedos } from './vendors/wedos.js';

describeConformance(wedos);
