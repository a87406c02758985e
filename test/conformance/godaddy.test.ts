import { describeConformance } from './suite.js';
import { godaddy } from './vendors/godaddy.js';

describeConformance(godaddy);
