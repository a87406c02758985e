// A request for each route of the Plan. A new route with a body or a new kind of parameter has to be added here.
import { OWNER } from '../../conformance/vendor-bridge.js';
import { VENDORS } from './vendors.js';

const SET = { values: ['192.0.2.9'] };
const NSSET = { name: 'DEMO-NS', nameservers: [{ name: 'ns1.example.net' }, { name: 'ns2.example.net' }] };
const TRANSFER = { auth_info: 'a-transfer-code' };
const FORWARD = { destinations: ['a@example.net'] };
const USER = { email: 'walker@example.com', password: 'a long passphrase' };
const FTP = '/v1/vendors/websupport/hostings/{hosting}/ftp-accounts';

/** `mark` goes where the gateway keeps a caller's own text. Without an entry, the RAML's example is sent. */
function bodies({ name, vendor, mark, credentials, hooks }) {
  const challenge = { fqdn: `_acme-challenge.${name}.`, value: 'a'.repeat(43) };
  const endpoint = { dnsName: `walk.${name}`, recordType: 'A', targets: SET.values };
  return {
    'POST /v1/domains': { name: 'new-name.com', years: 1, owner: OWNER },
    'PATCH /v1/domains/{domain}': { auto_renew: false },
    'POST /v1/domains/{domain}/renewals': { years: 1 },
    'PUT /v1/domains/{domain}/nameservers': { nameservers: ['ns1.example.net', 'ns2.example.net'] },
    'PUT /v1/domains/{domain}/dnssec': { enabled: false },
    'POST /v1/domains/{domain}/forwards': { source: 'walk', ...FORWARD },
    'PUT /v1/domains/{domain}/forwards/{source}': FORWARD,
    'POST /v1/zones': { name: 'new-zone.example' },
    'PUT /v1/zones/{zone}/records': { items: [{ name: 'walk', type: 'A', ...SET }] },
    'PUT /v1/zones/{zone}/records/{name}/{type}': SET,
    'PATCH /v1/zones/{zone}/records/{name}/{type}': { add: ['192.0.2.10'] },
    'PUT /v1/zones/{zone}/file': 'walk 3600 IN A 192.0.2.9\n',
    'POST /v1/zones/{zone}/copies': { to_account: 'scaleway' },
    'POST /v1/hosting/orders': { plan_id: '7', months: 1, domain: 'new-site.example' },
    'POST /v1/hosting/orders/{id}/renew': { months: 1 },
    'POST /v1/contacts': OWNER,
    'POST /v1/contacts/{handle}/transfer': TRANSFER,
    'POST /v1/nssets': NSSET,
    'PUT /v1/nssets/{name}': NSSET,
    'POST /v1/nssets/{name}/transfer': TRANSFER,
    [`POST ${FTP}`]: { login: 'walk', password: USER.password },
    [`PATCH ${FTP}/{id}`]: { note: 'walk' },
    'POST /v1/vendors/websupport/hostings/{hosting}/domains': { domain: 'new-site.example' },
    'POST /acme/present': challenge,
    'POST /acme/cleanup': challenge,
    'POST /external-dns/records': { create: [endpoint] },
    'POST /external-dns/adjustendpoints': [endpoint],

    'POST /v1/setup': { token: 'none', ...USER },
    'POST /v1/session': USER,
    'POST /v1/users': USER,
    'PATCH /v1/users/{id}': { admin: true },
    'POST /v1/keys': { name: mark },
    'POST /v1/accounts': { id: mark, vendor: 'nameshield', credentials: credentials('nameshield') },
    'PATCH /v1/accounts/{account}': { zones: [`${mark}.example`] },
    'POST /v1/oauth/authorizations': { id: vendor, vendor: 'gandi' },
    'POST /v1/syncs': { account: vendor },
    'POST /v1/bulk': { action: 'auto_renew', auto_renew: true, domains: [name, `${mark}.example`] },
    'POST /v1/webhooks': { url: `${hooks}/${mark}` },
    'PATCH /v1/webhooks/{id}': { enabled: false },
    'PUT /v1/email-alerts': { types: ['domain.expired'] },
    'POST /v1/callbacks/{secret}': {},
  };
}

export const routeName = ({ method, path }) => `${method} ${path}`;
const isPortfolios = ({ bindings }) => bindings.some(({ service }) => service === 'builtin:portfolio');

/** The vendor at which it is tried, if any vendor answers it. */
export function vendorOf(route) {
  const able = route.bindings.map(({ service }) => service).filter((service) => !/^(?:self$|builtin:)/.test(service));
  const vendor = VENDORS.find((each) => able.includes(each));
  if (able.length > 0 && !vendor) throw new Error(`${routeName(route)} needs one of ${able} in vendors.ts.`);
  return vendor;
}

/** For a route to something that the portfolio keeps, the list that has its `id`. */
export function listOf(route) {
  return isPortfolios(route) ? /^(.*)\/\{id\}/.exec(route.path)?.[1] : undefined;
}

/** What `send` takes. `name` is a domain, `account` an account's id, and `ids` has an id for each list of `listOf`. */
export function requestFor(plan, route, { ids, account, headers, ...given }) {
  const vendor = vendorOf(route) ?? 'gandi';
  const name = given.name ?? `${vendor}-demo.example`;
  const params = {
    ...{ domain: name, zone: name, destination: `copy.${name}`, source: 'sales', type: 'A', handle: 'DEMO-OWNER' },
    name: route.path.includes('nssets') ? 'DEMO-NS' : 'walk',
    account: account ?? vendor,
    id: listOf(route)
      ? ids[listOf(route)]
      : route.path.includes('versions')
        ? 'a0000000-0000-4000-8000-000000000000'
        : '1',
    hosting: 'websupport-demo.example',
    secret: 'unknown',
  };
  const path = route.path.replace(/\{(\w+)\}/g, (_, param) => params[param] ?? missing(route, `{${param}}`));

  const wanted = {
    account: account ?? (route.routing?.mode === 'account' ? vendor : undefined),
    ...{ tld: 'cz', hostname: `walk.${name}`, myip: '192.0.2.9', prune: 'false' },
  };
  const documented = plan.types[route.query].properties?.map((property) => property.name) ?? [];
  const query = new URLSearchParams(Object.entries(wanted).filter(([key, value]) => value && documented.includes(key)));

  const [type] = route.bodies;
  const content =
    type &&
    (bodies({ ...given, name, vendor: params.account })[routeName(route)] ??
      type.examples?.[0].value ??
      missing(route, 'body'));
  const body = typeof content === 'string' ? { body: content } : { json: content };
  const all = { ...headers, ...(body.body && { 'content-type': type.mediaType }) };
  return [route.method, query.size > 0 ? `${path}?${query}` : path, { ...body, headers: all }];
}

function missing(route, what) {
  throw new Error(`${routeName(route)} needs a ${what} in requests.ts.`);
}
