import { element } from '../../frame/write-xml.js';
import type { Command } from '../command.js';
import { type Action, dollars, MAX_YEARS, type Tariff, termCents } from '../prices.js';

const ACTIONS = ['register', 'renew'] as const;

export const getPricing: Command = {
  name: 'users.getPricing',
  hollow: [element('UserGetPricingResult')],
  run(params, { state }) {
    params.required('ProductType');
    params.choice('ProductType', ['DOMAIN']);
    const category = params.choice('ProductCategory', ['domains', ...ACTIONS]);
    const asked = params.choice('ActionName', ACTIONS) ?? (category === 'domains' ? undefined : category);
    const product = params.optional('ProductName')?.toLowerCase();
    const tariffs = [...state.prices].filter(([tld]) => tld === (product ?? tld));
    const categories = (asked ? [asked] : ACTIONS).map((action) => {
      const products = tariffs.map(([tld, tariff]) => element('Product', priceRows(tariff, action), { Name: tld }));
      return element('ProductCategory', products, { Name: action });
    });
    return [element('UserGetPricingResult', [element('ProductType', categories, { Name: 'domains' })])];
  },
};

export const getBalances: Command = {
  name: 'users.getBalances',
  hollow: [balances(0)],
  run: (_params, { state }) => [balances(state.balanceCents)],
};

/** Both kinds of price are seen at Namecheap: `ABSOLUTE` is for the whole term, `MULTIPLE` for each year of it. */
function priceRows(tariff: Tariff, action: Action): string[] {
  const { minYears = 1, icannFeeCents } = tariff;
  const type = action === 'register' ? 'ABSOLUTE' : 'MULTIPLE';
  const fee = dollars(icannFeeCents ?? 0, 2);
  const fees: Record<string, string> = icannFeeCents
    ? { AdditionalCost: fee, YourAdditonalCost: fee, YourAdditonalCostType: 'MULTIPLE' }
    : {};
  const longest = action === 'register' ? MAX_YEARS : MAX_YEARS - 1;
  return Array.from({ length: longest - minYears + 1 }, (_, index) => {
    const years = minYears + index;
    const pricedYears = type === 'ABSOLUTE' ? years : 1;
    const price = dollars(termCents(tariff, action, pricedYears), 2);
    return element('Price', [], {
      Duration: years,
      DurationType: 'YEAR',
      Price: price,
      PricingType: type,
      RegularPrice: dollars(termCents(tariff, 'renew', pricedYears), 2),
      RegularPriceType: type,
      YourPrice: price,
      YourPriceType: type,
      ...fees,
      PromotionPrice: '0.0',
      Currency: 'USD',
    });
  });
}

function balances(cents: number): string {
  return element('UserGetBalancesResult', [], {
    Currency: 'USD',
    AvailableBalance: dollars(cents, 2),
    AccountBalance: dollars(cents, 2),
    EarnedAmount: '0.00',
    WithdrawableAmount: '0.00',
    FundsRequiredForAutoRenew: '0.00',
  });
}
