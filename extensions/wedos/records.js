import { serveRecords } from '../lib/records.js';
import { scalar, string, word } from '../lib/shapes.js';
import { mapHosts, storedValue } from '../lib/values.js';
import { expected } from '../lib/vendor.js';
import { itemsOf } from './answers.js';
import { requireZone, staging } from './zones.js';

// Callers probe for zones by reading. A write is spared the extra call.
if ($.method === 'GET') await requireZone($.params.zone);

await serveRecords({
  types: 'A AAAA ALIAS CAA CNAME DNAME HTTPS MX NAPTR NS SRV SSHFP TLSA TXT'.split(' '),
  ttl: { min: 300, max: 172800, default: 1800 },
  staging,
  refuse: ({ name, type }) =>
    name === '@' && type === 'NS' && "a change to the apex NS; set the domain's name servers instead",

  async read(domain) {
    const rows = itemsOf((await $.call('dns-rows-list', { body: { domain } })).body, 'row');
    return rows.map(({ ID: id, name, ttl, rdtype: type, rdata }) => {
      expected(id && scalar(id) && word(type) && string(rdata));
      return { id, name, type, ttl: Number(ttl), rdata, value: storedValue(type, rdata) };
    });
  },

  async write(domain, { name, type, ttl, add, remove, retime }) {
    const send = (command, fields) => $.call(command, { body: { domain, ...fields } });
    const added = add.map((value) => mapHosts(type, value, (host) => host.replace(/\.$/, '')));
    // A row that goes takes a value that comes: one call for two, and a CNAME is never doubled or missing.
    const reused = remove.slice(0, added.length).map(({ id }, index) => ({ id, rdata: added[index] }));

    for (const rdata of added.slice(reused.length)) {
      await send('dns-row-add', { name: name === '@' ? '' : name, type, ttl, rdata });
    }
    for (const { id, rdata } of [...reused, ...retime]) await send('dns-row-update', { row_id: id, ttl, rdata });
    for (const { id } of remove.slice(reused.length)) await send('dns-row-delete', { row_id: id });
  },
});
