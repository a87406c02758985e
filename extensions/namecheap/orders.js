import { checkFullOwner, refuseTaken } from '../lib/domains.js';
import { invalid } from '../lib/input.js';
import { money, requireMaxPrice, spend, toAmount } from '../lib/money.js';
import { plainName } from '../lib/names.js';
import { elements, expected } from '../lib/vendor.js';
import { command, isFlag, isTrue, splitName } from './command.js';
import { toDay } from './domains.js';

const CURRENCY = 'USD';
const ROLES = ['Registrant', 'Tech', 'Admin', 'AuxBilling'];

/** A name that cannot be checked is said not to be available, with a number beside it. */
async function check(name) {
  const result = await command('domains.check', { DomainList: name });
  expected(plainName(result['@domain']) === name);
  const earlyFee = toAmount(result['@eapfee'] || 0);
  return {
    available: Number(result['@errorno'] ?? 0) === 0 ? isTrue(result['@available']) : null,
    why: result['@description'],
    premium: isTrue(result['@ispremiumname']),
    // A name counts as ordinary only if Namecheap says so.
    dear: !/^false$/i.test(result['@ispremiumname']) || earlyFee !== 0,
    register: result['@premiumregistrationprice'],
    renew: result['@premiumrenewalprice'],
    yearlyFee: toAmount(result['@icannfee'] || 0),
    earlyFee,
  };
}

/** The list's price for each term of the name's TLD, fee included, by years. `action` is `register` or `renew`. */
async function listedPrices(name, action, fresh) {
  const { TLD } = splitName(name);
  const fields = { ProductType: 'DOMAIN', ActionName: action.toUpperCase(), ProductName: TLD };
  const named = (wanted) => (element) => element['@name']?.toLowerCase() === wanted;
  const terms = elements((await command('users.getPricing', fields, { fresh })).producttype)
    .flatMap((type) => elements(type.productcategory).filter(named(action)))
    .flatMap((category) => elements(category.product).filter(named(TLD)))
    .flatMap((product) => elements(product.price).filter((term) => /^year$/i.test(term['@durationtype'])));
  return new Map(
    terms.map((term) => {
      const years = Number(term['@duration']);
      const total = (amount, kind) => toAmount(amount) * (/^absolute$/i.test(kind) ? 1 : years);
      // The misspelling is Namecheap's.
      const fee = total(term['@youradditonalcost'] || term['@additionalcost'] || 0, term['@youradditonalcosttype']);
      return [years, { amount: total(term['@yourprice'], term['@yourpricetype']) + fee, currency: term['@currency'] }];
    }),
  );
}

/** Whether a premium name's later years cost its first price or its renewal price is not published. The dearer counts. */
function priceOf(checked, action, years, prices) {
  const { amount, currency = CURRENCY } = prices.get(years) ?? {};
  const early = action === 'register' ? checked.earlyFee : 0;
  if (!checked.premium) return money(toAmount(amount) + early, currency);
  const first = toAmount(checked[action]);
  const later = Math.max(first, toAmount(checked.renew) || 0);
  return first > 0 ? money(first + later * (years - 1) + checked.yearlyFee * years + early, currency) : null;
}

export async function offer(name) {
  const checked = await check(name);
  if (!checked.available) return { available: checked.available };
  const prices = await listedPrices(name, 'register');
  const years = prices.size > 0 ? Math.min(...prices.keys()) : null;
  return { available: true, years, price: years && priceOf(checked, 'register', years, prices) };
}

async function buy(action, name, years, checked, fields) {
  const prices = await listedPrices(name, action, true);
  if (prices.size > 0 && !prices.has(years)) {
    invalid(`Namecheap sells this for ${[...prices.keys()].join(', ')} years, and "years" is ${years}.`);
  }
  const price = priceOf(checked, action, years, prices);
  if (checked.dear) requireMaxPrice(price, `${name} is not sold at the ordinary price.`);
  // Naming a premium price makes Namecheap refuse the order if it has changed. Without `Years` it would sell two.
  const premium = checked.premium && { IsPremiumDomain: 'true', PremiumPrice: checked[action] };
  const order = { DomainName: name, Years: years, ...fields, ...premium };
  const result = await spend(price, () => command(action === 'renew' ? 'domains.renew' : 'domains.create', order));
  return { result, price: money(result['@chargedamount'], price?.currency ?? CURRENCY) ?? price };
}

function contactsOf(owner) {
  checkFullOwner(owner);
  const contact = Object.entries({
    FirstName: owner.given_name,
    LastName: owner.family_name,
    OrganizationName: owner.organization,
    Address1: owner.street,
    City: owner.city,
    StateProvince: owner.region,
    PostalCode: owner.postal_code,
    Country: owner.country,
    Phone: owner.phone,
    EmailAddress: owner.email,
  });
  return Object.fromEntries(ROLES.flatMap((role) => contact.map(([field, value]) => [role + field, value])));
}

export async function register({ name, years, owner, nameservers }) {
  const contacts = contactsOf(owner);
  if (name.startsWith('xn--'))
    invalid("Namecheap needs an international name's language. Register it in its dashboard.");
  const checked = await check(name);
  if (checked.available === null) invalid(`Namecheap cannot check ${name}: ${checked.why || 'it gave no reason'}`);
  if (!checked.available) refuseTaken(name);

  const fields = { ...contacts, Nameservers: nameservers?.join(), AddFreeWhoisguard: 'yes', WGEnabled: 'yes' };
  const { result, price } = await buy('register', name, years, checked, fields);
  const pending = isTrue(result['@nonrealtimedomain']);
  $.reply(pending ? 202 : 201, { name, status: pending ? 'pending' : 'active', nameservers, price });
}

export async function renew(name, { years }) {
  const flag = (await command('domains.getInfo', { DomainName: name }))['@ispremium'];
  const ordinary = isFlag(flag) && !isTrue(flag);
  const checked = ordinary ? {} : { ...(await check(name)), ...(isTrue(flag) && { premium: true, dear: true }) };
  const { result, price } = await buy('renew', name, years, checked);
  $.reply(201, { price, expires_at: toDay(result.domaindetails?.expireddate) });
}
