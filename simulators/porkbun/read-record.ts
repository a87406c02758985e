import { isIPv4, isIPv6 } from 'node:net';
import { z } from 'zod';
import { isDnsName, isRecordName } from '../frame/names.js';
import { invalid } from './errors.js';
import { parse, wholeNumber } from './input.js';
import type { Settings } from './settings.js';
import { type DnsRecord, type RecordFields, TYPES } from './zone.js';

const WITH_TARGET = ['ALIAS', 'CNAME', 'MX', 'NS', 'SRV'];
const like = (pattern: RegExp) => (content: string) => pattern.test(content);
const isTarget = (content: string) => content === '.' || isDnsName(content);

const CONTENT_RULES: Record<DnsRecord['type'], (content: string) => boolean> = {
  A: isIPv4,
  AAAA: isIPv6,
  ALIAS: isDnsName,
  CAA: like(/^\d{1,3} [a-z0-9]+ "[^"\s]*"$/i),
  CNAME: isDnsName,
  HTTPS: like(/^\d+ \S+( .+)?$/),
  MX: isTarget,
  NS: isDnsName,
  SRV: (content) => isTarget(/^\d{1,5} \d{1,5} (\S+)$/.exec(content)?.[1] ?? ''),
  SSHFP: like(/^\d+ \d+ [\da-f]+$/i),
  SVCB: like(/^\d+ \S+( .+)?$/),
  TLSA: like(/^\d+ \d+ \d+ [\da-f]+$/i),
  TXT: like(/[^ ]$/),
};

const fields = z.object({
  name: z
    .string()
    .toLowerCase()
    .refine(isRelativeName, 'Give a relative name in ASCII, or none for the apex')
    .nullish(),
  type: z.enum(TYPES),
  content: z.string(),
  ttl: wholeNumber.nullish(),
  prio: wholeNumber.pipe(z.number().max(65_535)).nullish(),
  notes: z.string().nullish(),
});

/** A record as a create or an edit gives it. Of the record that is edited, only the notes outlive being left out. */
export function readRecord(input: unknown, { minTtl, lowTtl }: Settings, edited?: DnsRecord): RecordFields {
  const { name, type, content: sent, ttl, prio, notes } = parse(fields, input);
  const content = WITH_TARGET.includes(type) ? sent.replace(/(?<=\w)\.$/, '') : sent;
  if (!CONTENT_RULES[type](content)) throw invalid(`content: Not valid for a record of type ${type}.`);
  if (lowTtl === 'refuse' && (ttl ?? minTtl) < minTtl) throw invalid(`ttl: The minimum is ${minTtl}.`);
  return {
    name: name ?? '',
    type,
    content,
    ttl: Math.max(ttl ?? minTtl, minTtl),
    prio: prio ?? (edited || type === 'MX' || type === 'SRV' ? 0 : null),
    notes: notes ?? edited?.notes ?? null,
  };
}

function isRelativeName(name: string): boolean {
  return name === '' || isRecordName(name);
}
