import { reuseRows } from '../lib/record-sets.js';
import { refuseApexNs, serveRecords } from '../lib/records.js';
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
  refuse: refuseApexNs,

  async read(domain) {
    const rows = itemsOf((await $.call('dns-rows-list', { body: { domain } })).body, 'row');
    return rows.map(({ ID: id, name, ttl, rdtype: type, rdata }) => {
      expected(id && scalar(id) && word(type) && string(rdata));
      return { id, name, type, ttl: Number(ttl), rdata, value: storedValue(type, rdata) };
    });
  },

  async write(domain, { name, type, ttl, add, remove, retime }) {
    const send = (command, fields) => $.call(command, { body: { domain, ...fields } });
    const toRdata = (value) => mapHosts(type, value, (host) => host.replace(/\.$/, ''));
    const update = ({ id }, rdata) => send('dns-row-update', { row_id: id, ttl, rdata });
    const { create, replace, drop } = reuseRows({ add: add.map(toRdata), remove });

    for (const rdata of create) await send('dns-row-add', { name: name === '@' ? '' : name, type, ttl, rdata });
    for (const { row, value } of replace) await update(row, value);
    for (const row of retime) await update(row, row.rdata);
    for (const { id } of drop) await send('dns-row-delete', { row_id: id });
  },
});
