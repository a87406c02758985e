import { describe } from 'vitest';
import { describeConformance } from './suite.js';
import { porkbun } from './vendors/porkbun.js';

describe.each([2024, 2026])('in its form of %i', (form) => {
  describeConformance({ ...porkbun, start: () => porkbun.start({ form }) });
});
