import { type Call, type Commands, kindOf, orderOf } from '../call.js';
import { refuse } from '../codes.js';
import { writeDate, writeMoney } from '../dialect.js';
import { daysLeft, type Order } from '../order.js';
import type { Addon, Plan } from '../plan.js';
import type { Result } from '../wire.js';

export const readCommands: Commands = {
  getBalance({ state, dialect }) {
    return { balance: writeMoney(state.balance, dialect), currency: state.currency };
  },

  getTarifs(call) {
    const kind = kindOf(call);
    const plans = call.state.plans.filter(({ vid }) => vid === kind);
    if (plans.length === 0 && call.dialect.emptyList === 'error') refuse(10);
    return { tarifs: plans.map((plan) => planView(plan, call)) };
  },

  getOrders(call) {
    const { params, state, dialect } = call;
    const orders = params.get('orderid') ? [orderOf(call, dialect.unknownOrderCode)] : state.orders;
    if (orders.length === 0 && dialect.emptyList === 'error') refuse(26);
    return { orders: orders.map((order) => orderView(order, call)) };
  },
};

function planView(plan: Plan, { state, dialect }: Call): Result {
  const priced = ({ id, name, costMonthly, costSetup }: Plan | Addon) => ({
    id,
    name,
    costMonthly: writeMoney(costMonthly, dialect),
    costSetup: writeMoney(costSetup, dialect),
  });
  return {
    ...priced(plan),
    vid: plan.vid,
    currency: state.currency,
    allowWithoutDomain: Number(plan.allowWithoutDomain),
    months: plan.months.map(({ months, discount, allowForNewOrder, allowForRenew }) => ({
      months,
      discount,
      allowForNewOrder: Number(allowForNewOrder),
      allowForRenew: Number(allowForRenew),
    })),
    addons: plan.addons.map(priced),
  };
}

function orderView(order: Order, { state, dialect }: Call): Result {
  return {
    orderid: order.orderid,
    domain: order.domain,
    domain_reg: order.domainReg,
    vid: order.plan.vid,
    tarifid: order.plan.id,
    tarifname: order.plan.name,
    orderdate: writeDate(order.orderdate, dialect),
    startdate: writeDate(order.startdate, dialect),
    todate: writeDate(order.todate, dialect),
    leftdays: daysLeft(order, state.today),
    status: order.status,
  };
}
