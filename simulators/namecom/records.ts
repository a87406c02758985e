import { isIPv4, isIPv6 } from 'node:net';
import { z } from 'zod';
import { isDnsName, isRecordName } from '../frame/names.js';
import { Refusal } from './errors.js';
import { parse } from './input.js';

const MAX_TEXT_BYTES = 512;

/** The defaults apply to an update too, which is how it loses what it leaves out. */
const recordFields = z.object({
  host: z.string().max(253).nullish(),
  type: z.enum(['A', 'AAAA', 'ANAME', 'CNAME', 'MX', 'NS', 'SRV', 'TXT']),
  answer: z.string(),
  ttl: z
    .int()
    .min(300)
    .max(2 ** 31 - 1)
    .default(300),
  priority: z.int().min(0).max(65_535).default(0),
});

export type RecordInput = z.input<typeof recordFields>;
export type RecordContent = Omit<z.output<typeof recordFields>, 'host'> & {
  /** Empty at the apex. */
  host: string;
};
export type DnsRecord = RecordContent & { id: number };

/** Checks a record as the API takes it, and gives it as it is stored. */
export function readRecord(input: unknown): RecordContent {
  const { type, ttl, priority, ...given } = parse(recordFields, input);
  const host = given.host === '@' ? '' : (given.host ?? '').toLowerCase();
  const answer = storedAnswer(type, given.answer);
  if (!isHost(host, type)) throw new Refusal(400, `The host ${JSON.stringify(host)} is not allowed for ${type}`);
  if (!isAnswer(answer, type)) throw new Refusal(400, `The answer is not valid for ${type}`);
  return { host, type, answer, ttl, priority: type === 'MX' || type === 'SRV' ? priority : 0 };
}

function storedAnswer(type: DnsRecord['type'], answer: string): string {
  if (type === 'TXT') return answer.replaceAll('"', '').trimEnd();
  return type === 'A' || type === 'AAAA' ? answer : answer.toLowerCase().replace(/\.$/, '');
}

function isHost(host: string, type: DnsRecord['type']): boolean {
  if (type === 'SRV') return /^_[^.]+\._/.test(host) && isDnsName(host);
  if (host === '') return type !== 'NS' && type !== 'CNAME';
  return isRecordName(host);
}

function isAnswer(answer: string, type: DnsRecord['type']): boolean {
  if (type === 'A') return isIPv4(answer);
  if (type === 'AAAA') return isIPv6(answer) && !answer.includes('%');
  if (type === 'TXT') return answer !== '' && Buffer.byteLength(answer) <= MAX_TEXT_BYTES;
  if (type !== 'SRV') return isDnsName(answer);
  const [, weight, port, target = ''] = /^(\d+) (\d+) (\S+)$/.exec(answer) ?? [];
  return Number(weight) <= 65_535 && Number(port) <= 65_535 && isDnsName(target);
}
