import { parseXml } from '@rgrove/parse-xml';
import { onTestFinished } from 'vitest';
import { startNicru } from '#simulators/nicru/index.js';

export const ZONE = '/services/DEMO/zones/example.com';
export const BASIC = 'Basic ZGVtby1hcHA6ZGVtby1zZWNyZXQ=';
export const SIGN_IN =
  'grant_type=password&username=123456%2FNIC-D&password=p%40ss+w0rd&scope=.%2B%3A%2Fdns-master%2F.%2B&offline=3600';
export const DECLARATION = '<?xml version="1.0" encoding="UTF-8" ?>';

export const request = (inner) => `${DECLARATION}<request>${inner}</request>`;

export function rr(name, type, inner, extra = '') {
  const tag = type.toLowerCase();
  return `<rr><name>${name}</name>${extra}<type>${type}</type><${tag}>${inner}</${tag}></rr>`;
}

function descendants(node, name) {
  return (node.children ?? []).flatMap((child) => [
    ...(child.name === name ? [child] : []),
    ...descendants(child, name),
  ]);
}

/** A simulator that holds example.com, on a stopped clock, with a client that has signed in once. */
export async function start(options = {}) {
  const clock = { now: 1_736_929_800_000 };
  const account = { clientId: 'demo-app', clientSecret: 'demo-secret', password: 'p@ss w0rd' };
  const nicru = await startNicru({ ...account, now: () => clock.now, ...options });
  onTestFinished(nicru.close);
  const zone = options.sample ? undefined : nicru.state.addZone('example.com');

  const grant = async (body, headers = { authorization: BASIC }) => {
    const response = await fetch(`${nicru.origin}/oauth/token`, {
      method: 'POST',
      headers: { 'content-type': 'application/x-www-form-urlencoded', ...headers },
      body,
    });
    return { status: response.status, ...(await response.json()) };
  };
  const first = await grant(SIGN_IN);

  const call = async (method, path, body, token = first.access_token) => {
    const headers = token ? { authorization: `Bearer ${token}` } : {};
    const response = await fetch(`${nicru.origin}/dns-master${path}`, {
      method,
      headers,
      body: body && Buffer.from(body),
    });
    const raw = await response.text();
    const document = response.headers.get('content-type').includes('xml') ? parseXml(raw) : {};
    const find = (name) => descendants(document, name);
    return {
      status: response.status,
      code: Number(find('error')[0]?.attributes.code ?? 0),
      text: raw.replaceAll('\n<', '<'),
      texts: (name) => find(name).map(({ text }) => text),
      attributes: (name) => find(name).map(({ attributes }) => ({ ...attributes })),
    };
  };
  const add = (...records) => call('PUT', `${ZONE}/records`, request(`<rr-list>${records.join('')}</rr-list>`));
  return { ...nicru, clock, zone, first, grant, call, add };
}

/** All but the SOA and the three apex NS records that a zone starts with. */
export const own = ({ records }) => records.slice(4);
