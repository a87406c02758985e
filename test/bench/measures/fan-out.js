import assert from 'node:assert/strict';
import { simulators } from '#simulators/index.js';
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
