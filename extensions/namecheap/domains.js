import { plainName } from '../lib/names.js';
import { elements, utcTime } from '../lib/vendor.js';
import { command, isFlag, isTrue, textOf } from './command.js';

const STATUSES = { ok: 'active', locked: 'active', expired: 'expired' };

/** `3/1/2028`, perhaps with a time. No zone is named, so only the day counts. */
export function toDay(text) {
  const [, month, day, year] = /^(\d\d?)\/(\d\d?)\/(\d{4})\b/.exec(textOf(text)) ?? [];
  return year ? utcTime(`${year}-${month.padStart(2, '0')}-${day.padStart(2, '0')}`) : null;
}

export function listDomains(fields) {
  return command('domains.getList', { ListType: 'ALL', ...fields });
}

export function toDomain(listed) {
  const [expired, autoRenew] = [listed['@isexpired'], listed['@autorenew']];
  return {
    name: plainName(listed['@name']),
    status: isTrue(expired) ? 'expired' : isFlag(expired) ? 'active' : 'unknown',
    expires_at: toDay(listed['@expires']),
    auto_renew: isFlag(autoRenew) ? isTrue(autoRenew) : null,
  };
}

/** Only the list tells auto-renewal: the `UseAutoRenew` of the details belongs to PremiumDNS. */
export async function readDomain(name) {
  const info = await command('domains.getInfo', { DomainName: name });
  const listed = (await listDomains({ SearchTerm: name })).map(toDomain).find((domain) => domain.name === name);
  const nameservers = elements(info.dnsdetails?.nameserver).map(textOf);
  return {
    name,
    status: STATUSES[info['@status']?.toLowerCase()],
    expires_at: toDay(info.domaindetails?.expireddate),
    auto_renew: listed?.auto_renew,
    nameservers: nameservers.length > 0 ? nameservers : null,
  };
}
