import { KINDS } from '../lib/hosting.js';
import { invalid } from '../lib/input.js';
import { money, toAmount } from '../lib/money.js';
import { expected, listOf } from '../lib/vendor.js';
import { command, textOf } from './command.js';

/** As Friendhosting gives them. Without `vid` it may list shared hosting alone, so each kind is asked for. */
export async function readPlans(kind) {
  const read = async (vid) =>
    listOf((await command('getTarifs', { vid })).tarifs)
      .map((plan) => ({ ...plan, id: expected(textOf(plan?.id)), vid: plan.vid || vid }))
      .filter((plan) => plan.vid === vid);
  return (await Promise.all((kind ? [kind] : KINDS).map(read))).flat();
}

export async function findPlan(id, kind) {
  const plans = (await readPlans(kind)).filter((plan) => plan.id === id);
  if (plans.length > 1) invalid(`Plans of several kinds have the id ${id}. Give "kind".`);
  return plans[0];
}

export function toPlan(plan) {
  const priced = ({ id, name, costMonthly, costSetup }) => ({
    id: expected(textOf(id)),
    name: textOf(name) ?? '',
    monthly_price: money(costMonthly, plan.currency),
    setup_price: money(costSetup, plan.currency),
  });
  return {
    ...priced(plan),
    kind: plan.vid,
    needs_domain: textOf(plan.allowWithoutDomain) && Number(plan.allowWithoutDomain) !== 1,
    terms: termsOf(plan),
    addons: listOf(plan.addons).map((addon) => priced(expected(addon))),
  };
}

export function termsOf(plan) {
  return listOf(plan.months)
    .map(expected)
    .map(({ months, discount, allowForNewOrder, allowForRenew }) => ({
      months: Number(months),
      discount: textOf(discount),
      for_order: Number(allowForNewOrder) === 1,
      for_renewal: Number(allowForRenew) === 1,
    }));
}

/**
 * The most that a term can cost, or null if that cannot be told. The unit of a discount is not published, so it is
 * left out; a negative one would be a surcharge of unknown size.
 */
export function highestPrice(plan, months, { addons = [], setup = false } = {}) {
  const term = termsOf(plan).find((each) => each.months === months);
  if (!term || !(Number(term.discount) >= 0)) return null;
  const parts = [plan, ...addons.map((id) => listOf(plan.addons).find((addon) => textOf(addon?.id) === id))];
  const total = parts.reduce(
    (sum, part) => sum + toAmount(part?.costMonthly) * months + (setup ? toAmount(part?.costSetup) : 0),
    0,
  );
  return money(Math.ceil(Number((total * 100).toPrecision(12))) / 100, plan.currency);
}
