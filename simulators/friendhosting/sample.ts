import { DAY_MS } from '../frame/dates.js';
import { dateOf, monthsAfter, STATUS } from './order.js';
import type { FriendhostingState } from './state.js';

/** Demo data with invented prices, on reserved names only. */
export function seedSample(state: FriendhostingState): void {
  const term = (daysLeft: number, months: number) => {
    const todate = dateOf(state.now() + daysLeft * DAY_MS);
    const startdate = monthsAfter(todate, -months);
    return { orderdate: startdate, startdate, todate };
  };
  const address = { id: 3, name: 'Dedicated IPv4 address', costMonthly: 1.5, costSetup: 0 };
  const backups = { id: 5, name: 'Daily backups', costMonthly: 1, costSetup: 0 };

  state.balance = 184.3;
  const basic = state.addPlan({ id: 7, name: 'Basic', costMonthly: 2.5, addons: [address, backups] });
  const business = state.addPlan({ id: 8, name: 'Business', costMonthly: 5.9, addons: [address] });
  const vds = state.addPlan({ id: 21, vid: 'vds', name: 'VDS 2 GB', costMonthly: 6.5, addons: [backups] });
  state.addPlan({ id: 22, vid: 'vds', name: 'VDS 8 GB', costMonthly: 19, addons: [address, backups] });
  state.addPlan({ id: 41, vid: 'dedicated', name: 'Dedicated 64 GB', costMonthly: 89, costSetup: 25 });

  state.addOrder(business, { domain: 'friendhosting-demo.example', ...term(231, 24) });
  state.addOrder(vds, { domain: 'app.friendhosting-demo.example', addons: [backups], ...term(17, 6) });
  state.addOrder(basic, { domain: 'archive.friendhosting-demo.example', status: STATUS.suspended, ...term(-9, 12) });
}
