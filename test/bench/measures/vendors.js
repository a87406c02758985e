import assert from 'node:assert/strict';
import { simulators } from '#simulators/index.js';
import { manyRecords } from '../../conformance/cases.js';
import { DNS_VENDORS } from '../../conformance/vendors/index.js';
import { withVendors } from '../fixture/vendor-accounts.js';
import { interleave, median, withSpread } from '../lab/rounds.js';

const DELAY_MS = 200;

/** Listing the domains of every account, against each account alone. */
export function fanOut(lab, { starts: rounds }) {
  const vendors = simulators.map(({ service, start }) => ({
    service,
    start: () => start({ sample: true, rateLimit: false }),
  }));
  return withVendors(lab, vendors, async (api, running) => {
    const { items } = await api('GET', '/domains?per_page=1000');
    const entrants = [
      { name: 'All accounts', query: '', total: items.length },
      ...[...new Set(items.map(({ account }) => account))].map((id) => ({
        name: id,
        query: `?account=${id}`,
        total: items.filter(({ account }) => account === id).length,
      })),
    ];
    for (const { faults } of running) faults.inject({ delayMs: DELAY_MS, times: Number.POSITIVE_INFINITY });

    const samples = await interleave(entrants, rounds, async ({ query, total }) => {
      const started = performance.now();
      const list = await api('GET', `/domains${query}`);
      assert.deepEqual([list.total, list.errors], [total, []]);
      return performance.now() - started;
    });
    const [all, ...alone] = samples.map(median);
    return {
      rows: entrants.map(({ name, total }, index) => ({
        'Domains of': name,
        Count: String(total),
        ms: withSpread(samples[index]),
      })),
      targets: [
        { name: 'Domains of all accounts, against the slowest alone', atMost: 1.3, value: all / Math.max(...alone) },
      ],
    };
  });
}

/** The calls that it takes to change one set in a zone of 1,201 records. */
export function vendorCalls(lab) {
  return withVendors(lab, DNS_VENDORS, async (api, running) => {
    const records = manyRecords(1201);
    const counts = [];
    for (const [index, vendor] of DNS_VENDORS.entries()) {
      const simulator = running[index];
      vendor.addZone(simulator, 'large.example', records);
      const change = (value) =>
        api('PUT', `/zones/large.example/records/host1200/A?account=${vendor.service}`, { values: [value] }, {});
      // The first change also gets what is kept for later ones: a token, or the vendor's id for the zone.
      await change('198.51.100.1');
      simulator.requests.length = 0;
      await change('198.51.100.2');
      const stored = vendor.published(simulator, 'large.example').filter(({ name }) => name === 'host1200');
      assert.deepEqual(
        stored.map(({ value }) => value),
        ['198.51.100.2'],
      );
      counts.push({
        vendor,
        calls: simulator.requests.length,
        writes: simulator.requests.filter(vendor.isWrite).length,
      });
    }
    return {
      rows: counts.map(({ vendor, calls, writes }) => ({
        'One set changed at': vendor.service,
        Reads: String(calls - writes),
        Writes: String(writes),
      })),
      targets: counts.map(({ vendor, calls }) => ({
        name: `Calls to change one set at ${vendor.service}`,
        atMost: vendor.callsToChangeOneSet,
        value: calls,
      })),
    };
  });
}
