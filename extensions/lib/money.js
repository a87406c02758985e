import { invalid, isAbsent, shown } from './input.js';

/** A vendor's number or text as a number. Anything else is NaN, and never the 0 that would pass any `max_price`. */
export function toAmount(value) {
  return typeof value === 'number' || (typeof value === 'string' && value.trim() !== '') ? Number(value) : Number.NaN;
}

/** Likewise, for a vendor at which a price of 0 is one that is not told. */
export function toldAmount(value) {
  return toAmount(value) || Number.NaN;
}

/** `{amount, currency}` from a vendor's number or text, rounded to cents, or null if either part is unknown. */
export function money(amount, currency) {
  const value = toAmount(amount);
  if (!Number.isFinite(value) || typeof currency !== 'string' || currency === '') return null;
  return {
    amount: (Math.round(Number((value * 100).toPrecision(15))) / 100).toFixed(2),
    currency: currency.toUpperCase(),
  };
}

/** A caller's `max_price`, checked. */
export function maxPrice(value) {
  if (isAbsent(value)) return undefined;
  const { amount, currency } = value;
  if (
    !/^\d{1,12}(?:\.\d{1,6})?$/.test(String(amount)) ||
    !/^[a-z]{3}$/i.test(String(currency)) ||
    typeof currency !== 'string'
  ) {
    invalid(`"max_price" must be like {"amount": "12.50", "currency": "EUR"}, not ${shown(value)}.`);
  }
  return { amount: String(amount), currency: currency.toUpperCase() };
}

/** Ends the request unless it has a `max_price`. `why` is a sentence that says why this order needs one. */
export function requireMaxPrice(price, why) {
  if ($.body.max_price) return;
  const cost = price ? ` It costs ${price.amount} ${price.currency}.` : '';
  $.fail(422, 'invalid-value', `${why}${cost} Give a "max_price" to order it. Nothing was ordered.`, { price });
}

/** Ends the request if `price`, which is null if the vendor does not tell it, may be over its `max_price`. */
export function checkPrice(price) {
  const { max_price: max } = $.body ?? {};
  if (max && price?.currency !== max.currency) {
    const why = price ? `it is in ${price.currency}, not ${max.currency}` : `${$.account.service} does not tell it`;
    $.fail(422, 'price-unknown', `The price cannot be checked against "max_price": ${why}. Nothing was ordered.`, {
      price,
    });
  }
  if (max && Number(price.amount) > Number(max.amount)) {
    const detail = `This may cost ${price.amount} ${price.currency}, which is more than "max_price". Nothing was ordered.`;
    $.fail(422, 'price-exceeded', detail, { price });
  }
}

/** Whether a call that failed so may have been carried out all the same. */
export function isInDoubt({ code }) {
  return code === 'service-error' || code === 'service-unreadable';
}

/** Makes a call that spends money. A vendor that fails in mid-order may have taken it, so that is no plain 502. */
export async function spend(price, order) {
  checkPrice(price);
  try {
    return await order();
  } catch (error) {
    if (!isInDoubt(error)) throw error;
    const advice = 'The order may have been taken: look for it in the account before you send it again.';
    return $.fail(504, 'outcome-unknown', `${error.detail} ${advice}`, { vendor_code: error.vendor_code });
  }
}
