import { invalid, isAbsent, optionalText, requestBody, shown, wholeNumber } from './input.js';
import { stamp } from './lists.js';
import { maxPrice } from './money.js';
import { domainName, plainName } from './names.js';

export const KINDS = ['hosting', 'vds', 'dedicated'];

function id(value, field) {
  if (isAbsent(value)) invalid(`"${field}" is missing.`);
  return /^[\w-]{1,64}$/.test(String(value))
    ? String(value)
    : invalid(`"${field}" must be an id, not ${shown(value)}.`);
}

export function checkOrder() {
  const { plan_id, kind, domain, addons } = requestBody();
  if (!isAbsent(kind) && !KINDS.includes(kind)) invalid(`"kind" must be one of ${KINDS.join(', ')}.`);
  checkRenewal();
  Object.assign($.body, {
    plan_id: id(plan_id, 'plan_id'),
    kind: kind ?? undefined,
    domain: optionalText(domain, 'domain') && domainName(domain),
    addons: (addons ?? []).map((addon) => id(addon, 'addons')),
  });
}

export function checkRenewal() {
  const { months, max_price } = requestBody();
  $.body = { months: wholeNumber(months, 'months', 1, 120), max_price: maxPrice(max_price) };
}

export function completeOrder(order) {
  stamp(order);
  order.domain &&= plainName(order.domain);
  order.href = order.id ? $.link('hosting', 'orders', order.id) : null;
}

export function completeReceipt() {
  $.body = { id: $.request.params.id ?? null, ...$.body, status: $.status === 202 ? 'pending' : 'completed' };
  completeOrder($.body);
}
