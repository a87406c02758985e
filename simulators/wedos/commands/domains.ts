import { tldOf } from '../../frame/names.js';
import { refuse } from '../codes.js';
import type { Call, Commands } from '../command.js';
import { readDelegation } from '../delegation.js';
import { ownDomain } from '../lookups.js';
import { type Domain, ORDER_STATUSES } from '../registry.js';

export const domainCommands: Commands = {
  'domains-list'({ data, state, dialect }) {
    const wanted = data.optional('status');
    if (wanted && !ORDER_STATUSES.some((status) => status === wanted)) refuse(2242);
    const items = state.domains
      .filter(({ status }) => !wanted || status === wanted)
      .map(({ name, status, expiration }) => ({ name, status, expiration }));
    return () => ({ data: dialect.list('domain', items, 'keyed') });
  },

  'domain-info'(call) {
    const domain = ownDomain(call);
    return () => ({ data: { domain: view(domain, call) } });
  },

  'domain-update-ns'(call) {
    const domain = ownDomain(call);
    const delegation = readDelegation(call, tldOf(domain.name));
    return () => void Object.assign(domain, delegation);
  },

  'domain-send-auth-info'(call) {
    const { name } = ownDomain(call);
    return () => void call.state.authInfoMails.push(name);
  },
};

function view(domain: Domain, { dialect }: Call): object {
  const { name, status, owner, admin, setupDate, expiration, nsset, servers } = domain;
  return {
    name,
    status: status === 'expired' ? 'expired' : status === 'disabled' ? 'serverHold' : 'ok',
    owner_c: owner,
    admin_c: admin,
    setup_date: setupDate,
    expiration,
    nsset: nsset ?? '',
    dns: dialect.list('server', servers, 'numbered'),
    reg_owner: 'REG-WEDOS',
    reg_creator: 'REG-WEDOS',
    reg_update: '',
    updated_date: '',
    own_company: 'HIDDEN',
    own_name: 'HIDDEN',
    own_email: 'HIDDEN',
  };
}
