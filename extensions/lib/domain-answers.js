// Makes the API's domains and zones, and its lists of them, from what a vendor's flow gives.
import * as input from './input.js';
import { answerItems, compareBy, replyPage, stamp, takeListQuery } from './lists.js';
import { plainName, unicodeName } from './names.js';
import { utcTime } from './vendor.js';

const STATUSES = ['active', 'expired', 'transferring', 'pending', 'suspended', 'unknown'];
const SORTS = ['name', 'expires_at', 'status', 'account', 'vendor'].flatMap((field) => [field, `-${field}`]);

function domainQuery() {
  const before = input.parameter('expires_before');
  return {
    status: input.parameter('status', STATUSES),
    sort: input.parameter('sort', SORTS) ?? 'name',
    before:
      before &&
      (utcTime(before) ?? input.badParameter(`"expires_before" must be a date or time, not ${input.shown(before)}.`)),
  };
}

export function checkDomainList() {
  domainQuery();
  takeListQuery('q', 'status', 'expires_before', 'sort');
}

export function listDomains() {
  const { status, sort, before } = domainQuery();
  const domains = matching(answerItems().map(completeDomain)).filter(
    (domain) => (!status || domain.status === status) && (!before || (domain.expires_at && domain.expires_at < before)),
  );
  replyStored(domains.sort(compareBy(sort, 'name', 'account')));
}

export function listZones() {
  replyStored(matching(answerItems().map(completeZone)).sort(compareBy('name', 'account')));
}

function replyStored(items) {
  replyPage(items);
  $.body.stale ??= false;
  $.body.synced_at ??= null;
}

function matching(items) {
  const part = input
    .parameter('q')
    ?.normalize('NFKC')
    .toLowerCase()
    .replace(/(?<=.)\.$/, '');
  return part ? items.filter(({ name, name_unicode }) => name.includes(part) || name_unicode.includes(part)) : items;
}

function completeNamed(item, list) {
  stamp(item);
  item.name = plainName(item.name);
  item.name_unicode = unicodeName(item.name);
  item.nameservers = item.nameservers?.map(plainName) ?? item.nameservers;
  item.href = $.link(list, item.name);
  return item;
}

export function completeZone(zone) {
  return completeNamed(zone, 'zones');
}

/** A vendor gives `name` and what it knows. The fields that a route's type lacks are dropped by the whitelist. */
export function completeDomain(domain) {
  completeNamed(domain, 'domains');
  domain.id = `${domain.account}:${domain.name}`;
  domain.status ??= 'unknown';
  for (const field of ['expires_at', 'auto_renew', 'nameservers', 'price']) domain[field] ??= null;
  return domain;
}

export function completeRenewal() {
  const { params, body } = $.request;
  const status = $.status === 202 ? 'pending' : 'completed';
  $.body = stamp({ name: params.domain, years: body.years, status, expires_at: null, price: null, ...$.body });
}
