import { describeConformance } from './suite.js';
import { namecheap } from './vendors/namecheap.js';

describeConformance(namecheap);
