import { z } from 'zod';

const schema = z.object({
  /** The year whose answers and rate limits apply. */
  form: z.literal([2024, 2026]).default(2026),
  apiKey: z.string().min(1).default('pk1_simulator'),
  secretKey: z.string().min(1).default('sk1_simulator'),
  /** The account's minimum TTL, which is also its default. */
  minTtl: z.int().min(1).default(600),
  lowTtl: z.enum(['raise', 'refuse']).default('raise'),
  /** What an edit or a delete of an unknown record id does. */
  unknownId: z.enum(['refuse', 'ignore']).default('refuse'),
  /** The most domains that one call lists. */
  pageSize: z.int().min(1).default(1000),
  /** Sends what would be a 400 as HTTP 200. */
  errorsAs200: z.boolean().default(false),
  /** A 429 gives its wait in `Retry-After` instead of `ttlRemaining`. */
  retryAfterHeader: z.boolean().default(false),
});

export type Settings = z.infer<typeof schema>;

export function readSettings(options: Partial<Settings>): Settings {
  const { data, error } = schema.safeParse(options);
  if (error) throw new RangeError(`Cannot start the Porkbun simulator.\n${z.prettifyError(error)}`);
  return data;
}
