import { checkSameNameservers } from '../lib/domains.js';
import { stamp } from '../lib/lists.js';
import { plainName, unicodeName } from '../lib/names.js';
import { expected, isPast, utcTime } from '../lib/vendor.js';
import { callOn, inUnicode } from './names.js';

const STATUSES = {
  active: 'active',
  expiring: 'active',
  renewing: 'active',
  renew_error: 'active',
  updating: 'active',
  creating: 'pending',
  checking: 'pending',
  xfering: 'transferring',
  expired: 'expired',
  locked: 'suspended',
};

/** What a feature is, or is becoming. */
export function isOn(feature) {
  return { enabled: true, enabling: true, disabled: false, disabling: false }[feature] ?? null;
}

/** From a list's summary, or from the details, which add the zones. */
export function toDomain({ domain, status: told, epp_code, expired_at, auto_renew_status, dns_zones }) {
  const expires_at = utcTime(expired_at);
  let status = STATUSES[told] ?? 'unknown';
  if (status === 'active' && epp_code?.some((code) => /^(?:client|server)Hold$/.test(code))) status = 'suspended';
  if (status === 'active' && isPast(expires_at)) status = 'expired';
  const nameservers = dns_zones?.find(({ subdomain }) => !subdomain)?.ns;
  return { name: plainName(domain), status, expires_at, auto_renew: isOn(auto_renew_status), nameservers };
}

export function toExternalDomain(domain) {
  const { name, status } = toDomain(domain);
  return stamp({
    name,
    name_unicode: unicodeName(name),
    status,
    validation_token: domain.external_domain_registration_status?.validation_token ?? null,
    href: $.link('vendors', 'scaleway', 'external-domains', name),
  });
}

/** Scaleway lists the domains that it only hosts with those that it registers. Here they would rival their registrar's. */
export async function listDomains({ external }) {
  return (await $.call('listDomains')).body.filter(({ is_external }) => Boolean(is_external) === external);
}

/** Makes a call that answers with a domain's details. */
export async function domainAfter(name, call, input) {
  return (await callOn(name, call, input)).body;
}

export async function readRegistered(name) {
  const domain = await domainAfter(name, 'getDomain');
  return domain.is_external
    ? $.fail(404, 'not-found', `Scaleway hosts ${name}, but it is registered elsewhere.`)
    : domain;
}

export async function readExternal(name) {
  const domain = await domainAfter(name, 'getDomain');
  return domain.is_external
    ? domain
    : $.fail(404, 'not-found', `${name} is registered at Scaleway, so it is not external.`);
}

export async function setAutoRenew(name, on) {
  const domain = await readRegistered(name);
  checkSameNameservers(toDomain(domain));
  if (isOn(domain.auto_renew_status) === on) return toDomain(domain);
  return toDomain(await domainAfter(name, on ? 'enableAutoRenew' : 'disableAutoRenew', { body: {} }));
}

export async function readNameservers(name) {
  await readRegistered(name);
  return (await callOn(name, 'getNameservers')).body.ns;
}

/** A server that stays keeps its glue addresses. */
export async function setNameservers(name, hosts) {
  const present = await readNameservers(name);
  const ns = hosts.map(
    (host) => present.find((each) => plainName(each.name) === host) ?? { name: inUnicode(host), ip: [] },
  );
  await callOn(name, 'setNameservers', { body: { ns } });
}

/** The project that holds all the account's domains, if there is one. A configured project takes its place when signing. */
export async function soleProject() {
  const projects = new Set((await $.call('listDomains')).body.map(({ project_id }) => project_id));
  return projects.size === 1 ? [...projects][0] : undefined;
}

export async function addExternalDomain(name) {
  const { body } = await $.call('addExternalDomain', {
    body: { domain: inUnicode(name), project_id: await soleProject() },
  });
  const proof = { validation_token: expected(body?.validation_token) };
  return toExternalDomain({ domain: name, status: 'checking', external_domain_registration_status: proof });
}

/** It is read first, since what this call does to a registered domain is not published. */
export async function deleteExternalDomain(name) {
  await readExternal(name);
  await callOn(name, 'deleteExternalDomain');
}
