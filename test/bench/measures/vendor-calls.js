import assert from 'node:assert/strict';
import { manyRecords } from '../../conformance/cases.js';
import { DNS_VENDORS } from '../../conformance/vendors/index.js';
import { withVendors } from '../fixture/vendor-accounts.js';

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
