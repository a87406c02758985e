import { badParameter, flag, parameter, shown } from '../lib/input.js';
import { plainName } from '../lib/names.js';

const TERMS = ['name', 'parent_zone', 'nameserver'];
const FLAGS = ['include_subsidiaries', 'strategic', 'dns_hosting_only', 'managed_primary_dns'];
const CHOICES = {
  status: ['active', 'installing', 'waiting_validation', 'dns_propagation'],
  dnssec_status: ['unsecured', 'securing', 'secured', 'unsecuring'],
};

/** Part of a label has no punycode, so only whole ones are converted. */
function toTerm(text) {
  const labels = text.replace(/(?<=.)\.$/, '').split('.');
  return labels.map((label) => (label.includes('*') ? label : plainName(label))).join('.');
}

const query = { customer_id: parameter('customer_id') };
if (!/^\d*$/.test(query.customer_id ?? '')) {
  badParameter(`"customer_id" must be a whole number, not ${shown(query.customer_id)}.`);
}
for (const name of TERMS) query[name] = parameter(name) && toTerm(parameter(name));
for (const name of FLAGS) query[name] = flag(name);
for (const [name, choices] of Object.entries(CHOICES)) query[name] = parameter(name, choices)?.toUpperCase();

const { body: zones } = await $.call('listZones', { query });
$.reply(
  200,
  zones.map((zone) => ({
    name: plainName(zone.name),
    parent_zone: zone.parent_zone ? plainName(zone.parent_zone) : null,
    nameservers: zone.nameservers?.map(({ name }) => name) ?? null,
    status: zone.status?.toLowerCase() ?? null,
    dnssec_status: zone.dnssec_status?.toLowerCase() ?? null,
    customer_id: zone.customer_id ?? null,
    strategic: zone.strategic ?? null,
    dns_hosting_only: zone.dns_hosting_only ?? null,
    managed_primary_dns: zone.managed_primary_dns ?? null,
  })),
);
