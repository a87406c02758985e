import { KINDS } from '../lib/hosting.js';
import { invalid } from '../lib/input.js';
import { money, spend } from '../lib/money.js';
import { plainName, unicodeName } from '../lib/names.js';
import { listOf } from '../lib/vendor.js';
import { command, replyReceipt, textOf } from './command.js';
import { orderId, readOrder, readOrders } from './orders.js';
import { findPlan, highestPrice, termsOf } from './plans.js';

export async function order({ plan_id, kind, months, domain, addons }) {
  const [plan, earlier] = await Promise.all([findPlan(plan_id, kind), readOrders()]);
  if (!plan) invalid(`Friendhosting has no ${kind ? `${kind} ` : ''}plan ${plan_id}.`);
  const sold = termsOf(plan).flatMap((term) => (term.for_order ? term.months : []));
  if (sold.length > 0 && !sold.includes(months)) {
    invalid(`Plan ${plan_id} is sold for ${sold.join(', ')} months, and "months" is ${months}.`);
  }

  const result = await buy(highestPrice(plan, months, { addons, setup: true }), 'createOrder', {
    vid: plan.vid,
    tarifid: plan_id,
    period: months,
    domain: domain && spelling(domain),
    addons: addons.join(',') || undefined,
  });
  replyReceipt(201, result, {
    ...toPurchase(result, months),
    id: textOf(result.orderid) ?? (await findNewOrder(earlier, plan_id, domain)),
    plan_id,
    domain: domain ?? null,
    login: textOf(result.serverlogin),
    password: textOf(result.serverpassword),
    remark: textOf(result.remark),
  });
}

export async function renew({ months, max_price }) {
  const orderid = orderId();
  const price = max_price ? await highestRenewalPrice(await readOrder(orderid), months) : null;
  const result = await buy(price, 'renewOrder', { orderid, period: months });
  replyReceipt(200, result, toPurchase(result, months));
}

/** An order does not tell which add-ons it has or how many, nor what a domain that came with it costs. */
async function highestRenewalPrice({ tarifid, vid, domain_reg }, months) {
  const plan = await findPlan(textOf(tarifid), KINDS.includes(vid) ? vid : undefined);
  return plan && listOf(plan.addons).length === 0 && textOf(domain_reg) === '0' ? highestPrice(plan, months) : null;
}

function buy(price, name, fields) {
  return spend(price, () =>
    command(name, fields).catch((error) => {
      // An error code of Friendhosting's own means that nothing was done, so the outcome is known.
      if (error.code !== 'service-error' || !error.vendor_code) throw error;
      return $.fail(502, error.code, error.detail, { vendor_code: error.vendor_code });
    }),
  );
}

function toPurchase({ cost, balance, currency }, months) {
  return { months, price: money(cost, currency), balance: money(balance, currency) };
}

/** Cyrillic names go as UTF-8, and not in punycode. */
function spelling(domain) {
  const unicode = unicodeName(domain);
  return /\p{Script=Cyrillic}/u.test(unicode) ? unicode : domain;
}

/** A warning may come without the order's id. The order has been placed, so a failed read must not fail the request. */
async function findNewOrder(earlier, planId, domain) {
  const known = new Set(earlier.map(({ orderid }) => orderid));
  const listed = await command('getOrders').catch(() => ({}));
  const candidates = listOf(listed.orders).filter(
    (order) =>
      textOf(order?.tarifid) === planId &&
      !known.has(textOf(order.orderid)) &&
      (!domain || plainName(order.domain) === domain),
  );
  return candidates.length === 1 ? textOf(candidates[0].orderid) : null;
}
