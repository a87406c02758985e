import { isIP } from 'node:net';
import { filterFields, valuesOf } from '../message/fields.js';
import type { Filters } from '../message/filter.js';
import type { Fields } from '../message/message.js';
import { own, put } from '../message/tree.js';
import type { Plan } from '../plan/plan.js';
import type { Binding, Route } from '../plan/route.js';
import type { Account } from '../upstream/accounts.js';
import { parseLinks } from '../upstream/link-header.js';
import { formatQuery, parseQuery } from '../upstream/query-string.js';
import { decodeSegment, Template } from './template.js';
import type { Visit } from './visit.js';

export interface Links {
  /** Makes `Location`, `Content-Location` and `Link` point at public routes, or drops them. */
  rewrite(headers: Fields, route: Route, visit: Visit): Fields;
}

/** A target read backwards: from a service's path to the public route that leads there. */
interface WayBack {
  route: Route;
  binding: Binding;
  from: Template;
  to: Template;
}

const PRIVATE_NAME = /^[^.]*$|\.(?:internal|local|localhost|localdomain|lan|corp|intranet|svc|consul|arpa)\.?$/;

/** Schemes that say where a server or a file is. */
const LOCATING_SCHEME = /^(?:https?|wss?|s?ftps?|file|blob|unix|s3|gs|smb|nfs|grpcs?|tcp)(?:\+.*)?:$/;

export function createLinks(plan: Plan, accounts: Account[], filters: Filters, publicUrl: () => string): Links {
  const serviceUrls = accounts.flatMap(({ service, knownUrls }) => knownUrls.map((url) => ({ service, url })));
  const showsService = (text: string): boolean => {
    const plain = (decodeSegment(text) ?? text).toLowerCase();
    return serviceUrls.some(({ url }) => plain.includes(`//${url.host}`));
  };
  /** `mailto:…`, `urn:…` or `app://callback`, but not `backend:8080/x`, which also parses as a scheme. */
  const isForAnApp = ({ protocol, hostname, port, pathname }: URL): boolean =>
    !LOCATING_SCHEME.test(protocol) &&
    /^[\w-]*$/.test(hostname) &&
    port === '' &&
    !/^\d+(?:\/|$)/.test(pathname) &&
    !serviceUrls.some(({ url }) => url.hostname === hostname.toLowerCase());
  let waysBack: WayBack[] | undefined;

  const toPublicRoute = (url: URL, current: Route, visit: Visit): string | undefined => {
    waysBack ??= findWaysBack(plan);
    const same = serviceUrls.filter((known) => known.url.hostname === url.hostname && known.url.port === url.port);
    // A service may also name itself by an address that the gateway was never told.
    const alias = isPrivate(url)
      ? serviceUrls.filter(({ service }) => service.name === visit.scene.account?.service)
      : [];
    for (const { service, url: base } of same.length > 0 ? same : alias) {
      const prefix = base.pathname.replace(/\/$/, '');
      if (!url.pathname.startsWith(prefix)) continue;
      const ways = waysBack.filter(({ binding }) => binding.service === service.name);
      for (const way of [...ways.filter(({ route }) => route.path === current.path), ...ways]) {
        const found =
          way.from.match(url.pathname.slice(prefix.length).replace(/(?<=.)\/$/, '')) ??
          way.from.match(url.pathname.slice(prefix.length));
        const params = found && { ...visit.rawParams, ...found };
        if (!params || !way.to.names.every((name) => own(params, name))) continue;
        const query = publicQuery(url, way, filters, visit);
        return publicUrl() + way.to.fill(params, (_, raw) => raw) + (query && `?${query}`) + url.hash;
      }
    }
    return undefined;
  };

  const toPublic = (reference: string, route: Route, visit: Visit): string | undefined => {
    const base = visit.called ?? visit.scene.url;
    if (!URL.canParse(reference, base)) return undefined;
    const url = new URL(reference, base);
    if (isForAnApp(url)) return showsService(url.href) ? undefined : url.href;
    const root = publicUrl();
    if (`${url.origin}${url.pathname}/`.startsWith(`${root}/`)) return showsService(url.search) ? undefined : url.href;
    const rewritten = toPublicRoute(url, route, visit);
    if (rewritten !== undefined) return showsService(rewritten.slice(root.length)) ? undefined : rewritten;
    const foreign = !isPrivate(url) && !serviceUrls.some((known) => known.url.hostname === url.hostname);
    return foreign && !showsService(url.href) ? url.href : undefined;
  };

  return {
    rewrite(headers, route, visit) {
      for (const name of ['location', 'content-location', 'link']) {
        if (headers[name] === undefined) continue;
        const values = valuesOf(headers[name]);
        const kept =
          name === 'link'
            ? parseLinks(values).flatMap(({ reference, parameters }) => {
                const url = toPublic(reference, route, visit);
                return url === undefined || showsService(parameters) ? [] : `<${url}>${parameters}`;
              })
            : values.slice(0, 1).flatMap((reference) => toPublic(reference, route, visit) ?? []);
        if (kept.length > 0) headers[name] = kept.join(', ');
        else delete headers[name];
      }
      return headers;
    },
  };
}

function isPrivate({ hostname }: URL): boolean {
  return hostname.startsWith('[') || isIP(hostname) !== 0 || PRIVATE_NAME.test(hostname);
}

/** A link is followed with GET, and a literal path is a better match than a parameter. */
function findWaysBack({ routes }: Plan): WayBack[] {
  const ways = routes.flatMap((route) =>
    route.bindings.flatMap((binding) =>
      binding.kind === 'target'
        ? { route, binding, from: new Template(binding.path), to: new Template(route.path) }
        : [],
    ),
  );
  const rank = ({ route, from }: WayBack): number => from.names.length * 2 + (route.method === 'GET' ? 0 : 1);
  return ways.sort((a, b) => rank(a) - rank(b));
}

/** The link's query under its public names, and only what the public route documents. */
function publicQuery(url: URL, { route, binding }: WayBack, filters: Filters, { accountId }: Visit): string {
  const sent = parseQuery(url.search.slice(1));
  const fields = { ...sent.fields };
  const renames = [route, binding].flatMap(({ actions }) => actions.request.flatMap(({ rename }) => rename));
  for (const { from, to } of renames.reverse()) {
    const name = to.replace(/^query\./, '');
    const value = own(fields, name);
    if (!from.startsWith('query.') || value === undefined) continue;
    delete fields[name];
    put(fields, from.slice('query.'.length), value);
  }
  if (accountId !== undefined) fields.account = accountId;
  return formatQuery(filterFields(fields, filters.of(route.query), 100), sent);
}
