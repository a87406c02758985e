import { tldOf } from '../../frame/names.js';
import { refuse } from '../codes.js';
import type { Answer, Call, Commands } from '../command.js';
import { pragueDate, yearsAfter } from '../dates.js';
import { readDelegation } from '../delegation.js';
import { ownDomain, soldTld } from '../lookups.js';
import { isHandle } from '../names.js';
import type { Domain } from '../registry.js';
import type { Purchase } from '../state.js';

const UNAVAILABLE_CODES = { taken: 3201, quarantine: 3204, reserved: 3205, blocked: 3206 };

export const orderCommands: Commands = {
  'domain-check'(call) {
    const name = freeName(call);
    return () => ({ data: { name } });
  },

  'domain-tld-period-check'(call) {
    period(call, call.data.required('tld'));
    return () => undefined;
  },

  'domain-create'(call) {
    const { data, state } = call;
    const name = freeName(call);
    const tld = tldOf(name);
    const years = period(call, tld);
    const owner = contact(call, tld, 'owner_c', 2204);
    const admin = data.optional('admin_c') ? contact(call, tld, 'admin_c', 2208) : undefined;
    const delegation = readDelegation(call, tld);
    checkRules(call);
    const purchase = affordable(call, 'create', name, years);
    return () => {
      const expiration = yearsAfter(pragueDate(state.now()), years);
      const domain = state.addDomain(name, { owner, admin, expiration, ...delegation });
      const num = buy(call, purchase);
      if (state.holdsWork || soldTld(state, tld).asynchronous) return pend(call, domain, purchase);
      return { data: { num, expiration } };
    };
  },

  'domain-renew'(call) {
    const domain = ownDomain(call);
    const years = period(call, tldOf(domain.name));
    const expiration = yearsAfter(domain.expiration, years);
    if (expiration > yearsAfter(pragueDate(call.state.now()), 10)) refuse(2203);
    if (domain.unpaidRenewal || domain.status === 'renew_processing') refuse(2269);
    const purchase = affordable(call, 'renew', domain.name, years);
    return () => {
      buy(call, purchase);
      domain.expiration = expiration;
      if (domain.status === 'expired') domain.status = 'active';
      return { data: { expiration } };
    };
  },

  'domain-transfer-check'(call) {
    transferableName(call);
    return () => undefined;
  },

  'domain-transfer'(call) {
    const { data, state } = call;
    const name = transferableName(call);
    const tld = tldOf(name);
    if (data.required('auth_info', 2215) !== state.unavailable.get(name)?.authInfo) refuse(2215);
    const owner = tld === 'cz' ? {} : { owner: contact(call, tld, 'owner_c', 2204) };
    const takesServers = tld !== 'cz' && tld !== 'sk' && data.raw('dns') !== undefined;
    const delegation = takesServers ? readDelegation(call, tld) : {};
    checkRules(call);
    const purchase = affordable(call, 'transfer', name, tld === 'cz' ? 0 : 1);
    return () => {
      const domain = state.addDomain(name, { ...owner, ...delegation });
      buy(call, purchase);
      if (tld !== 'cz') return pend(call, domain, purchase);
      state.unavailable.delete(name);
      return undefined;
    };
  },
};

function freeName({ data, state }: Call): string {
  const name = data.domainName();
  soldTld(state, tldOf(name));
  const status = state.domain(name) ? 'taken' : state.unavailable.get(name)?.status;
  return status ? refuse(UNAVAILABLE_CODES[status]) : name;
}

function transferableName({ data, state }: Call): string {
  const name = data.domainName();
  soldTld(state, tldOf(name));
  const own = state.domain(name);
  if (own) refuse(own.status.startsWith('transfer_') ? 3219 : 3220);
  const { status, nearExpiry } = state.unavailable.get(name) ?? refuse(3222);
  if (status !== 'taken') refuse(UNAVAILABLE_CODES[status]);
  return nearExpiry ? refuse(3208) : name;
}

function period({ data, state }: Call, tld: string): number {
  const { periods } = soldTld(state, tld);
  const asked = data.required('period');
  return periods.find((years) => String(years) === asked) ?? refuse(2203);
}

function contact({ data, state }: Call, tld: string, key: string, code: number): string {
  const cname = data.required(key, code);
  if (!isHandle(cname)) refuse(code);
  return state.contact(tld, cname) ? cname : refuse(3229, key);
}

function checkRules({ data }: Call): void {
  if (!data.raw('rules')) refuse(2245);
  for (const key of ['fname', 'lname']) data.nested('rules').required(key, 2246);
}

function affordable({ state }: Call, process: Purchase['process'], name: string, years: number): Purchase {
  const price = soldTld(state, tldOf(name)).price * years;
  return price > state.credit ? refuse(3002) : { process, name, years, price };
}

/** Returns the order number. */
function buy({ state }: Call, purchase: Purchase): string {
  state.purchases.push(purchase);
  return String(state.moveCredit(-purchase.price, `${purchase.process} ${purchase.name}`).id);
}

/** A progress notification comes first, so the first one that matches a request is not its outcome. */
function pend({ state, origin }: Call, domain: Domain, { process, name, price }: Purchase): Answer {
  domain.status = process === 'transfer' ? 'transfer_processing' : 'setup_processing';
  state.notify(origin, 1001, { name });
  state.accept({
    origin,
    finish() {
      domain.status = 'active';
      state.unavailable.delete(name);
      return { name, expiration: domain.expiration };
    },
    fail() {
      domain.status = 'canceled';
      state.moveCredit(price, `refund ${name}`);
    },
  });
  return { code: 1001 };
}
