import { element } from '../../frame/write-xml.js';
import type { Command } from '../command.js';
import { type Domain, usesOurDns } from '../domain.js';
import { Failure } from '../errors.js';
import { routeMail } from '../mail-routing.js';
import { readHosts } from '../read-hosts.js';
import { EMAIL_TYPES, type Host } from '../zone.js';
import { splitDomain } from './split-name.js';

export const getHosts: Command = {
  name: 'domains.dns.getHosts',
  hollow: [element('DomainDNSGetHostsResult', [], { Domain: '', EmailType: '', IsUsingOurDNS: false })],
  run(params, { state }) {
    const { name, zone } = manageable(splitDomain(params, state));
    const attributes = { Domain: name, EmailType: zone.emailType, IsUsingOurDNS: true };
    return [element('DomainDNSGetHostsResult', zone.shown().map(row), attributes)];
  },
};

export const setHosts: Command = {
  name: 'domains.dns.setHosts',
  hollow: [element('DomainDNSSetHostsResult', [], { Domain: '', IsSuccess: false })],
  run(params, { state, maxHosts, keepHiddenRows }) {
    const { name, zone } = manageable(splitDomain(params, state));
    const sent = readHosts(params);
    if (sent.length > maxHosts) throw new Failure('tooManyRecords', 'Too many records');
    const { hosts, emailType } = routeMail(sent, params.choice('EmailType', EMAIL_TYPES), zone.emailType);
    const hidden = keepHiddenRows ? zone.hosts.filter(({ type }) => type === 'SRV') : [];
    zone.replace([...hosts, ...hidden]);
    zone.emailType = emailType;
    return [element('DomainDNSSetHostsResult', [], { Domain: name, IsSuccess: true })];
  },
};

function manageable(domain: Domain): Domain {
  if (usesOurDns(domain) && !domain.premiumDns) return domain;
  throw new Failure('outsideDns', `Domain ${domain.name} is not using the default DNS servers`);
}

function row(host: Host): string {
  return element('host', [], {
    HostId: host.id,
    Name: host.name,
    Type: host.type,
    Address: host.address,
    MXPref: host.mxPref,
    TTL: host.ttl,
    AssociatedAppTitle: '',
    FriendlyName: '',
    IsActive: true,
    IsDDNSEnabled: host.dynamic,
  });
}
