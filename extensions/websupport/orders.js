// A registration is an order, and then its payment once Websupport has confirmed it.
import { refuseTaken } from '../lib/domains.js';
import { invalid } from '../lib/input.js';
import { isInDoubt, money, spend } from '../lib/money.js';
import { endingOf, plainName } from '../lib/names.js';
import { expected, listOf } from '../lib/vendor.js';
import { findService, toSummary } from './services.js';

/** The pause before each attempt to pay. */
const PAUSES_MS = [0, 1000, 2000, 3000];

const NAMESERVERS_NOTE = 'The name servers were sent, but Websupport does not confirm them: check them in its admin.';

export async function offer(name) {
  const { body } = await $.call('validateDomain', { body: { domain: name } });
  if (expected(body?.status) === 'success') {
    return { available: true, price: priceOf(body.item), years: yearsOf(body.item) };
  }
  // A refusal means "taken" only if nothing else can be wrong with the name.
  const taken = body.errors?.domain && !name.includes('xn--') && (await sellsEndingOf(name));
  return { available: taken ? false : null };
}

async function sellsEndingOf(name) {
  const lists = listOf((await $.call('listPrices')).body).filter((list) => list?.type === 'domain');
  const ending = endingOf(name);
  return lists.some(({ prices }) =>
    listOf(prices).some((price) => plainName(price?.tld).replace(/^\./, '') === ending),
  );
}

function priceOf(line) {
  return money(line?.priceWithVat, line?.currency);
}

function yearsOf(line) {
  return line?.periodLength === 'year' ? Number(line.period) : null;
}

export async function register({ name, years, owner, nameservers, max_price }) {
  if (years !== 1) invalid(`Websupport registers a domain for 1 year, and "years" is ${years}.`);
  if (owner.handle !== 'default') {
    const advice = 'To agree to that, send "owner": {"handle": "default"}.';
    invalid(`Websupport's orders name no owner: the account's own details are used. ${advice}`);
  }
  if ((await offer(name)).available === false) refuseTaken(name);

  // The dry run has this account's own price, which may be another market's.
  const body = { services: [{ type: 'domain', domain: name, dnsServers: nameservers?.join(';') }] };
  const quote = (await $.call('tryOrder', { query: { dryRun: '1' }, body })).body?.item?.services?.[0];
  if ((yearsOf(quote) ?? 1) !== 1) invalid(`Websupport sells ${name} for ${yearsOf(quote)} years, and not for 1.`);

  const { item } = (await spend(priceOf(quote), () => $.call('order', { body }))).body ?? {};
  if (!item?.id) $.fail(504, 'outcome-unknown', 'Websupport named no order. Look for it before you send this again.');
  const id = String(item.id);
  const price = priceOf(item.services?.[0]) ?? priceOf(quote);
  const allowed = !max_price || (price.currency === max_price.currency && +price.amount <= +max_price.amount);
  const obstacle = allowed ? await payWhenConfirmed(id, price) : 'Its price has risen past "max_price".';

  // The money is spent, so a failed read must not fail the request.
  const domain = obstacle ? undefined : await findService('domain', name).catch(() => undefined);
  const notes = [obstacle && unpaid(id, obstacle), nameservers && NAMESERVERS_NOTE].filter(Boolean);
  const receipt = { price, operation: id, warning: notes.join(' ') || undefined };
  if (domain?.status === 'active') $.reply(201, { ...toSummary(domain), ...receipt });
  else $.reply(202, { name, status: 'pending', ...receipt });
}

/** Gives what kept the order from being paid, if anything did. Only a 404, which moves no money, is tried again. */
async function payWhenConfirmed(id, price) {
  for (const pause of PAUSES_MS) {
    if (pause > 0) await $.wait(pause);
    try {
      await pay(id, price);
      return undefined;
    } catch (error) {
      const { status, code, detail, vendor_code } = error;
      if (code === 'not-found') continue;
      if (code === 'no-credit') return $.fail(status, code, unpaid(id, detail), { vendor_code, operation: id });
      return detail;
    }
  }
  return 'Websupport has not confirmed it yet.';
}

/** The order exists whatever became of its payment, so an answer in doubt has to name it. */
export function pay(id, price) {
  return spend(price, () =>
    $.call('payOrder', { params: { id } }).catch((error) => {
      if (!isInDoubt(error) && error.code !== 'outcome-unknown') throw error;
      const detail = `Order ${id} is placed, and may have been paid. Look in Websupport's admin, and do not register again.`;
      return $.fail(504, 'outcome-unknown', detail, { vendor_code: error.vendor_code, operation: id });
    }),
  );
}

function unpaid(id, why) {
  const advice = `Do not register again: pay it in Websupport's admin, or with POST /v1/vendors/websupport/orders/${id}/payment.`;
  return `Order ${id} is placed but not paid, so the name is not registered. ${why} ${advice}`;
}
