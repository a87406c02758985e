import type { Caller } from '../../access/keys.js';
import type { BulkItemRow } from '../../state/store/schema/bulk.js';
import type { ApiInput } from '../call-api.js';

export interface Money {
  amount: string;
  currency: string;
}

interface RecordChange {
  name: string;
  type: string;
  values?: string[];
  delete?: true;
}

/** As extensions/lib/bulk.js leaves it. */
export type Change =
  | { action: 'auto_renew'; auto_renew: boolean }
  | { action: 'nameservers'; nameservers: string[]; force: boolean }
  | { action: 'renew'; years: number; max_price?: Money }
  | { action: 'records'; records: RecordChange[]; force: boolean };

export type Action = Change['action'];

/** One request to a public route. */
export interface Write extends ApiInput {
  route: string;
  params: Record<string, string>;
}

/** What a change comes to for one domain, in order. */
export function writesOf(change: Change, { domain, account, max_price, job, place }: BulkItemRow): Write[] {
  const query = { ...(account !== null && { account }), ...('force' in change && change.force && { force: 'true' }) };
  const about = { params: { domain }, query };
  switch (change.action) {
    case 'auto_renew':
      return [{ ...about, route: 'PATCH /v1/domains/{domain}', body: { auto_renew: change.auto_renew } }];
    case 'nameservers':
      return [{ ...about, route: 'PUT /v1/domains/{domain}/nameservers', body: { nameservers: change.nameservers } }];
    case 'renew': {
      const body = { years: change.years, max_price: max_price === null ? change.max_price : JSON.parse(max_price) };
      const headers = { 'idempotency-key': `bulk ${job} ${place}` };
      return [{ ...about, route: 'POST /v1/domains/{domain}/renewals', headers, body }];
    }
    case 'records':
      return change.records.map(({ name, type, delete: deletes, ...body }) => ({
        route: `${deletes ? 'DELETE' : body.values ? 'PUT' : 'PATCH'} /v1/zones/{zone}/records/{name}/{type}`,
        params: { zone: domain, name, type },
        query,
        body: deletes ? undefined : body,
      }));
  }
}

/** Half of a character, which a scope can match only with a star. */
const ANY = '\uD800';
const DOMAIN = ['v1', 'domains', ANY];
const SET = ['v1', 'zones', ANY, 'records', ANY, ANY];

/** What a job's results show, and what it writes to. */
const REACH: Record<Action, { reads: string[]; writes: [methods: string[], path: string[]] }> = {
  auto_renew: { reads: DOMAIN, writes: [['PATCH'], DOMAIN] },
  nameservers: { reads: [...DOMAIN, 'nameservers'], writes: [['PUT'], [...DOMAIN, 'nameservers']] },
  renew: { reads: DOMAIN, writes: [['POST'], [...DOMAIN, 'renewals']] },
  records: { reads: SET, writes: [['PUT', 'PATCH', 'DELETE'], SET] },
};

/** Those of which the caller could read any result for themselves. */
export function readableActions(caller: Caller): string[] {
  return Object.entries(REACH).flatMap(([action, { reads }]) => (caller.may('GET', reads, false) ? action : []));
}

export function mayRenew(caller: Caller, domain: string): boolean {
  return caller.may('POST', ['v1', 'domains', domain, 'renewals'], false);
}

export function mayMakeAny(caller: Caller, action: Action): boolean {
  const [methods, path] = REACH[action].writes;
  return methods.every((method) => caller.may(method, path, false));
}
