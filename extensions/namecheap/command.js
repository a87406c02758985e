import { xmlText } from '../lib/vendor.js';

/** Runs a command and gives its result element, with all names in lower case. */
export async function command(name, fields, { fresh = undefined } = {}) {
  return (await $.call(name, { body: { Command: `namecheap.${name}`, ...fields }, fresh })).body;
}

/** The DNS commands take `example.co.uk` as `example` and `co.uk`. */
export function splitName(domain) {
  const dot = domain.indexOf('.');
  return { SLD: domain.slice(0, dot), TLD: domain.slice(dot + 1) };
}

export function isTrue(flag) {
  return /^true$/i.test(flag);
}

export function isFlag(flag) {
  return /^(?:true|false)$/i.test(flag);
}

export function textOf(element) {
  return xmlText(element).trim();
}
