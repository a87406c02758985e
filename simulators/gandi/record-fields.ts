import { z } from 'zod';
import { RECORD_TYPES } from './record-values.js';
import type { RecordSetInput } from './zone.js';

export const ttl = z.int().min(300).max(2_592_000).optional();
export const recordType = z.enum(RECORD_TYPES);

/** A body names what its path does not: these are the bodies for a set, a name and a zone. */
export const setContent = z.object({ rrset_values: z.array(z.string()), rrset_ttl: ttl });
export const typedSet = setContent.extend({ rrset_type: recordType });
export const namedSet = typedSet.extend({ rrset_name: z.string() });

export function toInput(set: z.infer<typeof namedSet>): RecordSetInput {
  return { name: set.rrset_name, type: set.rrset_type, ttl: set.rrset_ttl, values: set.rrset_values };
}
