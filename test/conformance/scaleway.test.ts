import { describeConformance } from './suite.js';
import { scaleway } from './vendors/scaleway.js';

describeConformance(scaleway);
