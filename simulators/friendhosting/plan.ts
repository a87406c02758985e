import { toCents } from '../frame/prices.js';

export const KINDS = ['hosting', 'vds', 'dedicated'] as const;

export interface Term {
  months: number;
  /** Per cent off the plan's monthly cost. */
  discount: number;
  allowForNewOrder: boolean;
  allowForRenew: boolean;
}

export interface Addon {
  id: number;
  name: string;
  costMonthly: number;
  costSetup: number;
  /** An order must take an add-on from each group. No answer shows the groups. */
  group?: string;
}

export interface Plan {
  id: number;
  vid: (typeof KINDS)[number];
  name: string;
  costMonthly: number;
  costSetup: number;
  allowWithoutDomain: boolean;
  months: Term[];
  addons: Addon[];
  onePerCustomer: boolean;
  /** Staff set it up and renew it by hand: code 30. */
  manual: boolean;
  /** Can be restarted and reinstalled. */
  controllable: boolean;
}

export function newPlan(id: number, fields: Partial<Plan>): Plan {
  const { vid = 'hosting' } = fields;
  const term = (months: number, discount: number) => ({
    months,
    discount,
    allowForNewOrder: true,
    allowForRenew: true,
  });
  return {
    id,
    vid,
    name: 'Basic',
    costMonthly: 2.5,
    costSetup: 0,
    allowWithoutDomain: vid !== 'hosting',
    months: [term(1, 0), term(3, 0), term(6, 5), term(12, 10)],
    addons: [],
    onePerCustomer: false,
    manual: vid === 'dedicated',
    controllable: vid === 'vds',
    ...fields,
  };
}

export function costOf(plan: Plan, { months, discount }: Term, addons: Addon[], withSetup: boolean): number {
  const monthly = addons.reduce((sum, addon) => sum + addon.costMonthly, plan.costMonthly * (1 - discount / 100));
  const setup = addons.reduce((sum, addon) => sum + addon.costSetup, plan.costSetup);
  return toCents(monthly * months + (withSetup ? setup : 0));
}
