// The calls that spend. WEDOS tells no prices, so a `max_price` cannot be checked.
import { invalid } from '../lib/input.js';
import { checkPrice, spend } from '../lib/money.js';
import { endingOf } from '../lib/names.js';
import { handle } from '../lib/registry.js';
import { expected, unless } from '../lib/vendor.js';
import { fromPrague, replyOutcome, told } from './answers.js';
import { createContact, readContact } from './contacts.js';
import { requireDomain } from './domains.js';
import { delegation } from './nssets.js';

export async function register({ name, years: period, owner, nameservers }) {
  const tld = endingOf(name);
  // Neither a contact nor a set can be deleted again, so what can refuse the order comes before them.
  checkPrice(null);
  await $.call('domain-tld-period-check', { body: { tld, period } });
  const known = owner.handle && handle(owner.handle, invalid);
  const rules = known ? await signatory(tld, known) : { fname: owner.given_name, lname: owner.family_name };
  if (!known || (nameservers && tld === 'cz')) {
    // Checks that are used up must not stop an order, which finds a taken name by itself.
    await unless('rate-limited', $.call('domain-check', { body: { name } }));
  }

  // An empty `dns` selects WEDOS's own servers.
  const servers = nameservers?.map((host) => ({ name: host }));
  const served = servers ? await delegation(name, servers) : { dns: '' };
  const owner_c = known ?? expected(told((await createContact(tld, owner)).body.cname));
  const body = { name, period, owner_c, ...served, rules };
  const answer = await spend(null, () => $.call('domain-create', { body })).catch((error) => {
    if (known || error.status === 429 || error.status >= 500) throw error;
    const advice = `The contact ${owner_c} was created; give it as "owner.handle" next time.`;
    return $.fail(error.status, error.code, `${error.detail} (${advice})`, { vendor_code: error.vendor_code });
  });
  const status = answer.status === 202 ? 'pending' : 'active';
  replyOutcome(answer, { name, status, expires_at: fromPrague(answer.body.expiration), nameservers }, 201);
}

/** An order names the person who accepts the registry's rules. */
async function signatory(tld, cname) {
  const { name } = await readContact(tld, cname).catch((error) => {
    if (error.code !== 'not-found') throw error;
    return $.fail(422, 'invalid-value', `There is no .${tld} contact ${cname}.`, { vendor_code: error.vendor_code });
  });
  const words = name?.trim().split(/\s+/) ?? [];
  if (words.length < 2) invalid(`An order needs a person's name, and ${cname} shows none. Give the owner in full.`);
  return { fname: words.slice(0, -1).join(' '), lname: words.at(-1) };
}

export async function renew(name, { years: period }) {
  await requireDomain(name);
  const answer = await spend(null, () => $.call('domain-renew', { body: { name, period } }));
  replyOutcome(answer, { expires_at: fromPrague(answer.body.expiration) }, 201);
}
