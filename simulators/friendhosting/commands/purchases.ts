import { randomBytes } from 'node:crypto';
import { domainToASCII, domainToUnicode } from 'node:url';
import { type Call, type Commands, checkPaid, kindOf, orderOf, required } from '../call.js';
import { errorFields, refuse } from '../codes.js';
import { writeMoney } from '../dialect.js';
import { STATUS } from '../order.js';
import { type Addon, costOf, type Plan, type Term } from '../plan.js';
import type { Purchase } from '../state.js';
import type { Result } from '../wire.js';

export const purchaseCommands: Commands = {
  createOrder(call) {
    const { state } = call;
    const vid = kindOf(call);
    const tarifid = required(call, 'tarifid', 11);
    const plan = state.plans.find((candidate) => candidate.vid === vid && String(candidate.id) === tarifid);
    if (!plan) refuse(12);
    const domain = readDomain(call, plan);
    const term = readTerm(call, plan, 'allowForNewOrder');
    const addons = readAddons(call, plan);
    const earlier = state.orders.filter((order) => order.plan === plan);
    if (domain && earlier.some((order) => order.domain === domain)) refuse(14);
    if (plan.onePerCustomer && earlier.length > 0) refuse(27);

    const serverpassword = randomBytes(12).toString('base64url');
    const unprocessed = { status: STATUS.unprocessed, startdate: undefined, todate: undefined };
    const { orderid } = state.addOrder(plan, { domain, addons, serverpassword, ...unprocessed });
    const cost = costOf(plan, term, addons, true);
    const access = { serverlogin: vid === 'hosting' ? `user${orderid}` : 'root', serverpassword, remark: '' };
    const details = { vid, tarifid: plan.id, domain, addons: addons.map(({ id }) => id).join(','), ...access };
    return buy(call, { process: 'create', orderid, months: term.months, cost }, details);
  },

  renewOrder(call) {
    const order = orderOf(call);
    const term = readTerm(call, order.plan, 'allowForRenew');
    checkPaid(call, order);
    const cost = costOf(order.plan, term, order.addons, false);
    return buy(call, { process: 'renew', orderid: order.orderid, months: term.months, cost });
  },
};

function buy({ state, dialect }: Call, purchase: Omit<Purchase, 'paid'>, details: Result = {}): Result {
  const warning = state.buy(purchase);
  const { orderid, months, cost } = purchase;
  const money = { balance: writeMoney(state.balance, dialect), cost: writeMoney(cost, dialect) };
  const all = { orderid, period: months, ...money, currency: state.currency, ...details };
  if (!warning) return all;
  return { ...errorFields(warning), ...{ none: {}, orderid: { orderid }, all }[dialect.warningFields] };
}

function readDomain({ params }: Call, plan: Plan): string {
  const domain = (params.get('domain') ?? '').toLowerCase();
  if (!domain && plan.allowWithoutDomain) return '';
  const isName = /^[\p{L}\p{M}\d-]+(\.[\p{L}\p{M}\d-]+)+$/u.test(domain) && domainToASCII(domain) !== '';
  const isCyrillicInPunycode = domain.includes('xn--') && /\p{Script=Cyrillic}/u.test(domainToUnicode(domain));
  return isName && !isCyrillicInPunycode ? domain : refuse(13);
}

function readTerm(call: Call, plan: Plan, use: 'allowForNewOrder' | 'allowForRenew'): Term {
  const period = required(call, 'period', 15);
  return plan.months.find((term) => String(term.months) === period && term[use]) ?? refuse(16);
}

function readAddons({ params }: Call, plan: Plan): Addon[] {
  const list = params.get('addons');
  const ids = list ? list.split(',') : [];
  const addons = ids.map((id) => plan.addons.find((addon) => String(addon.id) === id) ?? refuse(17));
  if (new Set(addons).size < addons.length) refuse(28);
  if (plan.addons.some(({ group }) => group && !addons.some((addon) => addon.group === group))) refuse(29);
  return addons;
}
