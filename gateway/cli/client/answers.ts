// What these commands rely on in the API's answers. Other members are kept, for `--json`.
import { z } from 'zod';

const recordSet = z.looseObject({
  name: z.string(),
  type: z.string(),
  ttl: z.number().nullish(),
  values: z.array(z.string()),
  options: z.record(z.string(), z.unknown()).nullish(),
});
export type RecordSet = z.infer<typeof recordSet>;

export const recordList = z.object({ items: z.array(recordSet) });

const change = z.looseObject({
  action: z.enum(['create', 'update', 'delete']),
  name: z.string(),
  type: z.string(),
  before: recordSet.nullable(),
  after: recordSet.nullable(),
});
export type Change = z.infer<typeof change>;

export const zonePlan = z.looseObject({
  applied: z.boolean(),
  checksum: z.string(),
  changes: z.array(change),
  needs_force: z.array(z.string()).optional(),
  pending: z.array(change).optional(),
  unsupported: z
    .array(z.looseObject({ name: z.string(), type: z.string(), reason: z.string(), values: z.array(z.string()) }))
    .optional(),
  remaining: z.array(change).optional(),
  resume_checksum: z.string().nullish(),
  from_account: z.string().optional(),
  to_account: z.string().optional(),
  new_zone: z.boolean().optional(),
});
export type ZonePlan = z.infer<typeof zonePlan>;

/** The members of a problem about a write that failed halfway. */
export const halfway = z.object({
  made: z.array(change),
  remaining: z.array(change),
  resume_checksum: z.string().nullish(),
});

export const domainList = z.object({
  items: z.array(
    z.looseObject({
      id: z.string(),
      name: z.string(),
      name_unicode: z.string(),
      account: z.string(),
      vendor: z.string(),
      status: z.string(),
      expires_at: z.string().nullable(),
      auto_renew: z.boolean().nullable(),
    }),
  ),
  total: z.number(),
  errors: z.array(z.looseObject({ account: z.string(), code: z.string(), detail: z.string() })).default([]),
  stale: z.boolean().default(false),
  synced_at: z.string().nullable().default(null),
});
export type DomainList = z.infer<typeof domainList>;

export const problem = z.looseObject({ code: z.string(), detail: z.string() });
