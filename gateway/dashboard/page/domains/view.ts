import type { Domain } from '../api/types.js';
import { matches } from '../format/text.js';
import { expiresSoon, periodOf } from './expiry.js';

/** What the list is narrowed to. `show` is `soon`, `manual` or a period of the timeline. */
export interface View {
  q: string;
  account: string;
  show: string;
  sort: string;
}

export function viewOf(query: URLSearchParams): View {
  const given = (name: string) => query.get(name) ?? '';
  return { q: given('q'), account: given('account'), show: given('show'), sort: given('sort') || 'expires_at' };
}

export function searched(domains: Domain[], { q, account }: View): Domain[] {
  return domains.filter(
    (domain) => (!account || domain.account === account) && matches(q, domain.name, domain.name_unicode),
  );
}

export function shown(domains: Domain[], show: string, now: number): Domain[] {
  if (show === 'soon') return domains.filter((domain) => expiresSoon(domain, now));
  if (show === 'manual') return domains.filter(({ auto_renew }) => auto_renew === false);
  return show ? domains.filter((domain) => periodOf(domain, now) === show) : domains;
}

/** What a vendor does not tell comes last, in either direction. */
export function sorted(domains: Domain[], sort: string): Domain[] {
  const { compare } = new Intl.Collator();
  const direction = sort.startsWith('-') ? -1 : 1;
  const keyed = domains.map((domain) => ({ domain, key: sortKey(domain, sort.replace(/^-/, '')) }));
  const order = (a: string | number | null, b: string | number | null): number => {
    if (a === null || b === null) return Number(a === null) - Number(b === null);
    return direction * (typeof a === 'number' ? a - Number(b) : compare(a, String(b)));
  };
  keyed.sort((a, b) => order(a.key, b.key) || compare(a.domain.name_unicode, b.domain.name_unicode));
  return keyed.map(({ domain }) => domain);
}

function sortKey(domain: Domain, field: string): string | number | null {
  if (field === 'expires_at') return domain.expires_at === null ? null : Date.parse(domain.expires_at);
  if (field === 'auto_renew') return domain.auto_renew === null ? null : Number(domain.auto_renew);
  if (field === 'account') return `${domain.vendor} ${domain.account}`;
  return field === 'status' ? domain.status : domain.name_unicode;
}
