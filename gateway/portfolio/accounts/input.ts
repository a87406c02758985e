import { z } from 'zod';
import { unmetChoice } from '../../config/credential-sets.js';
import { parseZone } from '../../config/read-accounts.js';
import { didYouMean } from '../../files/did-you-mean.js';
import { hasDotSegment } from '../../message/segment.js';
import type { Service } from '../../plan/service.js';
import { Problem } from '../../problems.js';
import { isOffered } from '../../upstream/accounts.js';
import type { Context } from '../feature.js';
import type { Credentials } from './stored-account.js';

const id = z
  .string()
  .regex(
    /^[A-Za-z0-9][\w.-]{0,63}$/,
    'must be 1 to 64 letters, digits, ".", "_" or "-", and start with a letter or digit',
  );

const zone = z
  .string()
  .max(1000)
  .transform((text) => parseZone(text.trim()))
  .pipe(z.string('must be a domain name, such as example.com').max(253));

const zones = z
  .array(zone)
  .max(1000)
  .transform((names) => [...new Set(names)]);

/** What is pasted often has a space or a line break around it. */
const credentials = z.record(z.string(), z.string().trim().max(4096).nullable());

export const NEW_ACCOUNT = z.object({
  id,
  vendor: z.string().max(200),
  credentials,
  sandbox: z.boolean().default(false),
  zones: zones.default([]),
});

export const ACCOUNT_CHANGE = z.object({ credentials: credentials.optional(), zones: zones.optional() });

export const NEW_AUTHORIZATION = z.object({
  id,
  vendor: z.string().max(200),
  credentials: credentials.optional(),
  zones: zones.optional(),
});

export function invalid(detail: string): Problem {
  return new Problem('invalid-value', detail);
}

export function findVendor(name: string, sandbox: boolean, context: Context): Service {
  const { config, parts } = context;
  const offered = parts.plan.services.filter((service) => isOffered(service, sandbox, config));
  const service = offered.find((each) => each.name === name);
  if (service) return service;
  if (sandbox) throw invalid(`${findVendor(name, false, context).name} has no sandbox.`);
  const names = offered.map((each) => each.name);
  throw invalid(`"vendor" is not one that can be connected. ${didYouMean(name, names) ?? `Use ${names.join(', ')}.`}`);
}

/** No message repeats a value, nor an unknown name, which may be a value in the wrong place. */
export function checkCredentials(service: Service, given: Record<string, string | null>): Credentials {
  const filled: Credentials = Object.fromEntries(
    Object.entries(given).flatMap(([name, value]) => (value ? [[name, value]] : [])),
  );
  const known = service.credentials.map(({ name }) => name);
  for (const [name, value] of Object.entries(filled)) {
    if (!known.includes(name)) {
      const hint = didYouMean(name, known) ?? `It takes ${known.join(', ') || 'none'}.`;
      throw invalid(`"credentials" has a field that ${service.name} does not take here. ${hint}`);
    }
    const fault = faultOf(name, value, service);
    if (fault) throw invalid(`"credentials.${name}" ${fault}.`);
  }
  const missing = service.credentials.filter(({ name, required }) => required && !Object.hasOwn(filled, name));
  if (missing.length > 0) throw invalid(missing.map(({ name }) => `"credentials.${name}" is required.`).join(' '));
  const choices = unmetChoice(service, filled);
  if (choices) throw invalid(`"credentials" needs exactly one of these: ${choices}.`);
  return filled;
}

/** The service as it is for an account whose bearer token comes from OAuth. */
export function withoutToken(service: Service): Service {
  const replaced = (name: string): boolean =>
    Boolean(service.auth?.bearer?.includes(`{${name}}`) || service.oneOf?.flat().includes(name));
  return { ...service, oneOf: undefined, credentials: service.credentials.filter(({ name }) => !replaced(name)) };
}

/** Everywhere else a credential is encoded. These places have no way to carry some text. */
function faultOf(name: string, value: string, { auth, calls }: Service): string | undefined {
  if (/\p{Cc}/u.test(value)) return 'holds a line break or another control character';
  const headers = [auth?.bearer ?? '', ...Object.values(auth?.headers ?? {})];
  if (headers.some((template) => template.includes(`{${name}}`)) && /[^ -~]/.test(value))
    return 'holds a character that is not ASCII, perhaps an invisible one that was copied with it';
  if (calls.some(({ path }) => path.includes(`{credentials.${name}}`)) && hasDotSegment(value))
    return 'cannot be part of a path';
  return undefined;
}
