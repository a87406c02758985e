import { test } from 'vitest';
import { linkedFolder } from '../support/linked.ts';
import { tryAddingVendor } from './acme.js';

test('the files and commands on the page add a vendor, with no other change', { timeout: 180_000 }, () =>
  tryAddingVendor(linkedFolder()),
);
