import { refuseApexNs, serveRecords } from '../lib/records.js';
import { scalar, string, word } from '../lib/shapes.js';
import { singleRows } from '../lib/single-rows.js';
import { inTurns } from '../lib/turns.js';
import { storedValue, withoutFinalDots } from '../lib/values.js';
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
    return inTurns(rows, ({ ID: id, name, ttl, rdtype: type, rdata }) => {
      expected(id && scalar(id) && word(type) && string(rdata));
      return { id, name, type, ttl: Number(ttl), rdata, value: storedValue(type, rdata) };
    });
  },

  ...singleRows({
    create(domain, { name, type, ttl }, value) {
      const row = { name: name === '@' ? '' : name, type, ttl, rdata: withoutFinalDots(type, value) };
      return $.call('dns-row-add', { body: { domain, ...row } });
    },
    update(domain, row, { type, ttl }, value) {
      // A value that stays is sent back as WEDOS spelt it.
      const rdata = value === row.value ? row.rdata : withoutFinalDots(type, value);
      return $.call('dns-row-update', { body: { domain, row_id: row.id, ttl, rdata } });
    },
    remove: (domain, { id }) => $.call('dns-row-delete', { body: { domain, row_id: id } }),
  }),
});
