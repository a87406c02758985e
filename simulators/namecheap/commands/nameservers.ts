import { element } from '../../frame/write-xml.js';
import type { Command } from '../command.js';
import { nameserversOf, usesOurDns } from '../domain.js';
import { readNameservers } from '../names.js';
import { splitDomain } from './split-name.js';

export const getNameservers: Command = {
  name: 'domains.dns.getList',
  hollow: [element('DomainDNSGetListResult', [], { Domain: '', IsUsingOurDNS: false })],
  run(params, { state }) {
    const domain = splitDomain(params, state);
    const servers = nameserversOf(domain).map((name) => element('Nameserver', name));
    return [element('DomainDNSGetListResult', servers, { Domain: domain.name, IsUsingOurDNS: usesOurDns(domain) })];
  },
};

export const setCustom: Command = {
  name: 'domains.dns.setCustom',
  hollow: [element('DomainDNSSetCustomResult', [], { Domain: '', Updated: false })],
  run(params, { state }) {
    const domain = splitDomain(params, state);
    domain.nameservers = readNameservers(params.required('Nameservers'));
    domain.zone.endServices();
    return [element('DomainDNSSetCustomResult', [], { Domain: domain.name, Updated: true })];
  },
};

export const setDefault: Command = {
  name: 'domains.dns.setDefault',
  hollow: [element('DomainDNSSetDefaultResult', [], { Domain: '', Updated: false })],
  run(params, { state }) {
    const domain = splitDomain(params, state);
    domain.nameservers = undefined;
    domain.premiumDns = false;
    return [element('DomainDNSSetDefaultResult', [], { Domain: domain.name, Updated: true })];
  },
};
