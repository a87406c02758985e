import { startCloudflare } from '#simulators/cloudflare/index.js';
import { textOfStrings } from '../zone-text.js';

const absolute = (host) => (host.endsWith('.') ? host : `${host}.`);

function toSeed({ value, ...record }) {
  if (record.type !== 'MX') return { ...record, content: record.type === 'TXT' ? `"${value}"` : value };
  const [priority, content] = value.split(' ');
  return { ...record, priority: Number(priority), content };
}

function valueIn({ type, content, priority, data }) {
  if (type === 'TXT') return content.startsWith('"') ? textOfStrings(content) : content;
  if (type === 'MX') return `${priority} ${absolute(content)}`;
  if (type === 'SRV') return `${data.priority} ${data.weight} ${data.port} ${absolute(data.target)}`;
  if (type === 'CAA') return `${data.flags} ${data.tag} "${data.value}"`;
  return type === 'CNAME' || type === 'NS' ? absolute(content) : content;
}

export const cloudflare = {
  service: 'cloudflare',
  start: () => startCloudflare({ rateLimit: false }),

  addZone: ({ state }, zone, records) => state.addZone(zone, records.map(toSeed)),
  addUnknown: ({ state }, zone) => state.zone(zone).add({ name: 'odd', type: 'OPENPGPKEY', content: 'bWFkZS11cA==' }),
  published: ({ state }, zone) =>
    state.zone(zone).records.map((record) => ({
      name: record.name.slice(0, -zone.length - 1) || '@',
      type: record.type,
      ttl: record.ttl,
      value: valueIn(record),
    })),
  isWrite: ({ method }) => method !== 'GET',
  plainOptions: { A: { proxied: false }, AAAA: { proxied: false }, CNAME: { proxied: false } },
  refuses: { 'empty TXT': 'an empty TXT record is not supported' },
  // Find the zone's id, read the name, patch the record.
  callsToChangeOneSet: 3,
  // One batch.
  writesForWholeZone: 1,
};
