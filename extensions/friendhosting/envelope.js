import { vendorFailure } from '../lib/vendor.js';

// Messages are in Russian, so only the code decides. One that is not here is a 502.
/** @type {[string | number, number[]][]} */
const KINDS = [
  ['auth', [3, 4, 5, 6, 7, 9, 54]],
  [404, [19, 26]],
  [409, [14, 20, 21, 22, 23, 27]],
  [422, [10, 11, 12, 13, 15, 16, 17, 18, 24, 25, 28, 29]],
];
const EMPTY_LIST = { getTarifs: 10, getOrders: 26 };

const { status, errorCode, errorMsg } = $.body ?? {};
const code = Number(errorCode);

if (status === 'ERROR' && code === EMPTY_LIST[$.callName]) $.body = {};
else if (status === 'ERROR') vendorFailure(KINDS.find(([, codes]) => codes.includes(code))?.[0], errorCode, errorMsg);
else if (status !== 'SUCCESS') vendorFailure({ 401: 'auth', 403: 'auth', 429: 429 }[$.status]);
