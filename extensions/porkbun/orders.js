import { refuseTaken } from '../lib/domains.js';
import { invalid } from '../lib/input.js';
import { money, requireMaxPrice, spend, toAmount } from '../lib/money.js';
import { expected, utcTime } from '../lib/vendor.js';

const OWNER =
  'Porkbun takes no contact with an order, so "owner" was not used: the account\'s own contact is the owner.';

const usd = (cents) => money(cents / 100, 'USD');

/** Prices are dollars for one year, and an order names whole cents for the registry's shortest term. */
async function quote(domain) {
  const {
    avail,
    premium,
    minDuration = 1,
    price,
    additional,
  } = (await $.call('check', { params: { domain } })).body.response;
  const years = Number(minDuration);
  expected(Number.isInteger(years) && years > 0);
  const cents = (yearly) => Math.round(toAmount(yearly) * 100) * years;
  return {
    available: avail === 'yes' ? true : avail === 'no' ? false : null,
    premium: premium !== 'no',
    years,
    register: cents(price),
    renew: cents(additional?.renewal?.price),
  };
}

export async function offer(domain) {
  const { available, years, register } = await quote(domain);
  return available ? { available, years, price: usd(register) } : { available };
}

/** Porkbun refuses an order whose `cost` is not its price, so it charges what was checked or nothing. */
async function buy(action, domain, years, quoted, fields) {
  if (years !== quoted.years) {
    invalid(`At Porkbun the term cannot be chosen. For ${domain}, "years" must be ${quoted.years}, not ${years}.`);
  }
  const cost = quoted[action];
  if (!(cost >= 0)) $.fail(422, 'price-unknown', `Porkbun tells no price for ${domain}. Nothing was ordered.`);
  const price = usd(cost);
  if (quoted.premium) requireMaxPrice(price, `${domain} is a premium name.`);
  const { body } = await spend(price, () => $.call(action, { params: { domain }, body: { cost, ...fields } }));
  return { price, expires_at: utcTime(body.expirationDate) };
}

/** The domain is paid for by now, so a failure here must not look like a failed order. */
function delegate(domain, nameservers) {
  return $.call('setNameservers', { params: { domain }, body: { ns: nameservers } }).then(
    () => ({ nameservers }),
    ({ detail }) => ({
      warning: `${OWNER} Setting the name servers failed: ${detail} Use PUT /domains/${domain}/nameservers.`,
    }),
  );
}

export async function register({ name, years, nameservers }) {
  const quoted = await quote(name);
  if (quoted.available === false) refuseTaken(name);
  if (quoted.premium) invalid(`${name} is a premium name, which Porkbun does not sell through its API.`);
  const bought = await buy('register', name, years, quoted, { agreeToTerms: 'yes' });
  const delegated = nameservers && (await delegate(name, nameservers));
  $.reply(201, { name, status: 'active', ...bought, warning: OWNER, ...delegated });
}

export async function renew(domain, { years }) {
  $.reply(201, await buy('renew', domain, years, await quote(domain)));
}
