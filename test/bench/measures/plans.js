import assert from 'node:assert/strict';
import { manyRecords } from '../../conformance/cases.js';
import { DNS_VENDORS } from '../../conformance/vendors/index.js';
import { withVendors } from '../fixture/vendor-accounts.js';
import { interleave, medianRatio, withSpread } from '../lab/rounds.js';
import { cpuSecondsOf, memoryOf } from '../lab/usage.js';

const SIZES = [1000, 10_000];
const AS_FILE = { 'content-type': 'text/dns' };
const MOST_ROUNDS = 3;

const KINDS = [
  (record) => record,
  (record, index) => ({ ...record, type: 'CNAME', value: `app${index}.example.net.` }),
  (record, index) => ({ ...record, type: 'TXT', value: `v=spf1 include:mail${index}.example.net -all` }),
  (record, index) => ({ ...record, type: 'MX', value: `10 mx${index}.example.net.` }),
];
const mixedRecords = (count) => manyRecords(count).map((record, index) => KINDS[index % KINDS.length](record, index));

/** How the time to plan grows with the zone, under the default limits, and what an unchanged zone sends. */
export function plans(lab, { starts }) {
  return withVendors(lab, DNS_VENDORS, async (api, running, gateway) => {
    let writes = 0;
    let firstPeak;
    const entrants = [];
    for (const [index, vendor] of DNS_VENDORS.entries()) {
      const simulator = running[index];
      for (const size of SIZES) {
        const zone = `zone${size}.example`;
        const at = (route, query = '') => `/zones/${zone}/${route}?account=${vendor.service}${query}`;
        vendor.addZone(simulator, zone, mixedRecords(size));
        const [{ items }, file] = [await api('GET', at('records')), await api('GET', at('file'))];

        simulator.requests.length = 0;
        assert.deepEqual((await api('PUT', at('records'), { items })).changes, []);
        assert.deepEqual((await api('PUT', at('file'), file, AS_FILE)).changes, []);
        writes += simulator.requests.filter(vendor.isWrite).length;

        // Every set changes, which is the most work that a plan can be.
        const sets = JSON.stringify({ items: items.map((set) => (set.name === '@' ? set : { ...set, ttl: 1800 })) });
        const text = file.replace(/^(host\S+ +)3600/gm, (_, owner) => `${owner}1800`);
        const plan = (route, body, headers) => () => api('PUT', at(route, '&dry_run=true'), body, headers);
        entrants.push({ name: `sets at ${vendor.service}`, size, plan: plan('records', sets) });
        entrants.push({ name: `a zone file at ${vendor.service}`, size, plan: plan('file', text, AS_FILE) });
      }
      firstPeak ??= memoryOf(gateway).peak;
    }

    // The gateway's processor time, since the clock would also count the simulator's. Small zones are planned as
    // often as makes up a large one: a single plan is a few ticks of that clock, and may pay for no collection.
    const samples = await interleave(entrants, Math.min(starts, MOST_ROUNDS), async ({ plan, size }) => {
      const times = SIZES.at(-1) / size;
      const started = cpuSecondsOf(gateway);
      for (let time = 0; time < times; time++) assert.equal((await plan()).changes.length, size);
      return ((cpuSecondsOf(gateway) - started) * 1000) / times;
    });
    const names = [...new Set(entrants.map(({ name }) => name))];
    const timesOf = (name) => samples.filter((_, index) => entrants[index].name === name);
    return {
      rows: names.map((name) => {
        const [small, large] = timesOf(name).map((times) => withSpread(times));
        return { 'Plan from': name, 'CPU ms for 1,000 records': small, 'For 10,000': large };
      }),
      targets: [
        ...names.map((name) => {
          const [small, large] = timesOf(name);
          return {
            name: `Planning 10,000 records against 1,000, from ${name}`,
            atMost: 12,
            value: medianRatio(large, small),
          };
        }),
        { name: `Writes for an unchanged zone, at all ${DNS_VENDORS.length} vendors`, atMost: 0, value: writes },
        {
          name: 'Memory after all plans, against after the first vendor',
          atMost: 2,
          value: memoryOf(gateway).peak / firstPeak,
        },
      ],
    };
  });
}
