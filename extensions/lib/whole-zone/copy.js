// `/zones/{zone}/copies`, on the public routes: a read at one account, and a whole-zone write at another.
import { invalid, optionalText, requestBody, text } from '../input.js';
import { isApexNs } from '../record-sets.js';
import { unless } from '../vendor.js';
import { checkZoneWrite, switches } from './requests.js';

const { zone } = $.params;
const params = { zone };
checkZoneWrite();
const asked = switches();
const to = text(requestBody().to_account, 'to_account');
const from = optionalText($.body.from_account, 'from_account') ?? (await findSource());
if (from === to) invalid(`"${to}" is both the source and the target. Name the account to copy from as "from_account".`);

const { body: source } = await $.call('GET /v1/zones/{zone}/records', {
  params,
  query: { account: from },
  fresh: true,
});
// Each vendor serves the zone from name servers of its own.
const items = source.items.filter((set) => !isApexNs(set));
const write = async (query) => {
  const input = { params, query: { ...$.query, account: to, adapt: 'true', ...query }, body: { items } };
  return (await $.call('PUT /v1/zones/{zone}/records', input)).body;
};

const exists = await unless(
  'not-found',
  $.call('GET /v1/zones/{zone}', { params, query: { account: to }, fresh: true }),
);
const result = exists ? await write() : await writeNew();
$.reply(200, { ...result, from_account: from, to_account: to, new_zone: !exists });

/** Once there is a copy, two accounts hold the zone. The one that is not the target is meant. */
async function findSource() {
  try {
    return (await $.call('GET /v1/zones/{zone}', { params })).body.account;
  } catch (error) {
    const others = error.accounts?.filter((account) => account !== to);
    if (others === undefined) throw error;
    if (others.length === 1) return others[0];
    const detail = `Several accounts hold ${zone}: ${others.join(', ')}. Name one as "from_account".`;
    return $.fail(409, 'ambiguous-account', detail, { accounts: others });
  }
}

/** Everything that can be checked is, before the zone is created. */
async function writeNew() {
  const [{ body: accounts }, { body: services }] = await Promise.all([$.call('accounts'), $.call('services')]);
  const { service } = accounts.find(({ id }) => id === to);
  const { operations } = services.find(({ name }) => name === service);
  const lacking = `The account "${to}" has no zone ${zone}, and ${service}`;
  if (!operations.some(({ method, path }) => method === 'POST' && path === '/v1/zones')) {
    invalid(`${lacking} cannot create one through its API. Add the domain there first.`);
  }
  const plan = await write({ dry_run: 'true', assume_empty: 'true' });
  if (asked.dryRun) return plan;

  await $.call('POST /v1/zones', { query: { account: to }, body: { name: zone } }).catch((error) => {
    if (error.code !== 'not-found') throw error;
    invalid(`${lacking} did not create it: ${error.detail}`);
  });
  // What a new zone holds is only the vendor's defaults, which no guard need protect.
  return { ...(await write({ checksum: undefined, force: 'true' })), checksum: plan.checksum };
}
