import { scalar } from '../lib/shapes.js';

const WARNINGS = {
  30: 'Friendhosting has accepted this, and its staff will process it by hand.',
  31: 'Friendhosting has accepted this, and it waits for payment.',
};

/** Gives the command's result fields. */
export async function command(name, fields) {
  return (await $.call(name, { body: { command: name, ...fields } })).body;
}

/** A success that has an error code is accepted but not done, which is a 202. */
export function replyReceipt(status, { errorCode, errorMsg }, receipt = {}) {
  if (!Number(errorCode)) return $.reply(status, receipt);
  const meaning = WARNINGS[Number(errorCode)] ?? 'Friendhosting has accepted this with a warning.';
  const said = errorMsg ? `: ${errorMsg}` : '.';
  return $.reply(202, { ...receipt, warning: `${meaning} Do not send it again. Code ${errorCode}${said}` });
}

/** Any value may come as a number or as text, and one that is not known as empty text. */
export function textOf(value) {
  return scalar(value) ? String(value) || null : null;
}
