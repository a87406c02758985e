import { KINDS } from '../lib/hosting.js';
import { expected, listOf, utcTime } from '../lib/vendor.js';
import { command, replyReceipt, textOf } from './command.js';

const STATUSES = { 0: 'pending', 1: 'active', 2: 'suspended', 3: 'pending' };

/** The id in the path. PHP could read `0501` or `501x` as 501, which would get round a key's scopes. */
export function orderId() {
  return /^[1-9]\d*$/.test($.params.id) ? $.params.id : noSuchOrder($.params.id);
}

function noSuchOrder(id) {
  return $.fail(404, 'not-found', `This account has no order ${id}.`);
}

/** As Friendhosting gives them. */
export async function readOrders(filter) {
  const { orders } = await command('getOrders', filter);
  return listOf(orders).map((order) => ({ ...order, orderid: expected(textOf(order?.orderid)) }));
}

export async function readOrder(orderid) {
  return (await readOrders({ orderid })).find((order) => order.orderid === orderid) ?? noSuchOrder(orderid);
}

export function toOrder({ orderid, vid, tarifid, tarifname, domain, status, orderdate, startdate, todate }) {
  return {
    id: orderid,
    kind: KINDS.includes(vid) ? vid : null,
    plan_id: textOf(tarifid),
    plan_name: textOf(tarifname),
    domain: textOf(domain),
    status: STATUSES[status] ?? 'unknown',
    ordered_at: dayOf(orderdate),
    starts_at: dayOf(startdate),
    expires_at: dayOf(todate),
  };
}

/** A time of day is dropped, because its zone is not told. */
function dayOf(date) {
  if (/^\d{9,10}$/.test(date)) return utcTime(Number(date));
  return utcTime(
    String(date)
      .replace(/^(\d\d)\.(\d\d)\.(\d{4})/, '$3-$2-$1')
      .slice(0, 10),
  );
}

export async function control(name) {
  replyReceipt(200, await command(name, { orderid: orderId() }));
}
