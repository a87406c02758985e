import { z } from 'zod';

export const ftpFields = z.object({
  login: z.string().regex(/^[\w.-]{1,64}$/, 'Not a valid login.'),
  password: z.string().min(8),
  dir: z.string().startsWith('/').default('/'),
  disabled: z.boolean().default(false),
  ftpEnabled: z.boolean().default(true),
  sshEnabled: z.boolean().default(false),
  countryCheck: z.boolean().default(false),
  countries: z.array(z.string().regex(/^[A-Z]{2}$/, 'Not a country code.')).default([]),
  ipCheck: z.boolean().default(false),
  ips: z.array(z.union([z.ipv4(), z.ipv6(), z.cidrv4(), z.cidrv6()])).default([]),
  note: z.string().nullable().default(null),
});

export type FtpAccount = z.output<typeof ftpFields> & { id: number };

export interface Assignment {
  id: number;
  domain: string;
  type?: string;
  wordpressInstallationData?: Record<string, unknown>;
}

export interface Hosting {
  /** As v1's hosting list gives it. v2 paths take `serviceId` instead. */
  id: number;
  serviceId: number;
  name: string;
  uuid: string;
  ftpAccounts: FtpAccount[];
  assignments: Assignment[];
}
