import { DAY_MS } from '../../frame/dates.js';
import { element } from '../../frame/write-xml.js';
import type { Account, Command } from '../command.js';
import { shortDate } from '../dates.js';
import { type Domain, isExpired, nameserversOf, usesOurDns } from '../domain.js';
import { Failure } from '../errors.js';

const SORTS = ['NAME', 'NAME_DESC', 'EXPIREDATE', 'EXPIREDATE_DESC', 'CREATEDATE', 'CREATEDATE_DESC'];
const LISTS = {
  ALL: () => true,
  EXPIRING: (domain: Domain) => !isExpired(domain) && domain.expiresAt.getTime() < Date.now() + 30 * DAY_MS,
  EXPIRED: isExpired,
};

export const getList: Command = {
  name: 'domains.getList',
  hollow: [element('DomainGetListResult'), paging(0, 0, 0)],
  run(params, account) {
    const page = params.integer('Page', 1, 2 ** 31 - 1) ?? 1;
    const size = params.integer('PageSize', 10, 100) ?? 20;
    const isListed = LISTS[params.choice('ListType', ['ALL', 'EXPIRING', 'EXPIRED']) ?? 'ALL'];
    const term = params.optional('SearchTerm')?.toLowerCase() ?? '';
    const found = [...account.state.domains.values()].filter((one) => isListed(one) && one.name.includes(term));
    const shown = sorted(found, params.choice('SortBy', SORTS) ?? 'NAME').slice((page - 1) * size, page * size);
    const rows = shown.map((domain) => row(domain, account));
    return [element('DomainGetListResult', rows), paging(found.length, page, size)];
  },
};

export const getInfo: Command = {
  name: 'domains.getInfo',
  hollow: [element('DomainGetInfoResult', [element('DomainDetails')], { ID: 0, IsOwner: false, IsPremium: false })],
  run(params, { state, user }) {
    const domain = state.domains.get(params.required('DomainName').toLowerCase());
    if (!domain) throw new Failure('invalidDomain', 'Domain is invalid');
    const children = [
      element('DomainDetails', [
        element('CreatedDate', shortDate(domain.createdAt)),
        element('ExpiredDate', shortDate(domain.expiresAt)),
      ]),
      element('Whoisguard', [], { Enabled: domain.whoisGuard ? 'True' : 'False' }),
      // The opposite of the domain's own setting, to catch a client that takes one for the other.
      element('PremiumDnsSubscription', [
        element('UseAutoRenew', String(!domain.autoRenew)),
        element('IsActive', String(domain.premiumDns)),
      ]),
      dnsDetails(domain),
    ];
    return [
      element('DomainGetInfoResult', children, {
        Status: statusOf(domain),
        ID: domain.id,
        DomainName: domain.name,
        OwnerName: user,
        IsOwner: true,
        IsPremium: state.premium.has(domain.name),
      }),
    ];
  },
};

function sorted(domains: Domain[], sort: string): Domain[] {
  const [field, descending] = sort.split('_');
  const date = field === 'EXPIREDATE' ? 'expiresAt' : 'createdAt';
  domains.sort((a, b) => (field === 'NAME' ? (a.name < b.name ? -1 : 1) : a[date].getTime() - b[date].getTime()));
  return descending ? domains.reverse() : domains;
}

function row(domain: Domain, { state, user }: Account): string {
  return element('Domain', [], {
    ID: domain.id,
    Name: domain.name,
    User: user,
    Created: shortDate(domain.createdAt),
    Expires: shortDate(domain.expiresAt),
    IsExpired: isExpired(domain),
    IsLocked: domain.locked,
    AutoRenew: domain.autoRenew,
    WhoisGuard: domain.whoisGuard ? 'ENABLED' : 'NOTPRESENT',
    IsPremium: state.premium.has(domain.name),
    IsOurDNS: usesOurDns(domain),
  });
}

function paging(total: number, page: number, size: number): string {
  return element('Paging', [element('TotalItems', total), element('CurrentPage', page), element('PageSize', size)]);
}

function statusOf(domain: Domain): string {
  if (isExpired(domain)) return 'Expired';
  return domain.locked ? 'Locked' : 'Ok';
}

function dnsDetails(domain: Domain): string {
  const ourProvider = domain.premiumDns ? 'PREMIUM' : 'FREE';
  const servers = nameserversOf(domain).map((name) => element('Nameserver', name));
  return element('DnsDetails', servers, {
    ProviderType: usesOurDns(domain) ? ourProvider : 'CUSTOM',
    IsUsingOurDNS: usesOurDns(domain),
    HostCount: domain.zone.shown().length,
    EmailType: domain.zone.emailType,
  });
}
