import type { Parts } from '../../pipeline/parts.js';
import { Problem } from '../../problems.js';
import { callApi } from '../call-api.js';
import type { RouteAnswer, RouteRequest } from '../feature.js';
import { toCsv } from './csv.js';

const COLUMNS = ['name', 'name_unicode', 'account', 'vendor', 'status', 'expires_at', 'auto_renew'];
const PER_PAGE = 1000;
const TRIES = 3;

type Domain = Record<string, unknown>;

interface List {
  items: Domain[];
  total: number;
  errors?: { account: string }[];
  stale?: boolean;
  synced_at?: string | null;
}

export async function exportDomains(parts: Parts, request: RouteRequest): Promise<RouteAnswer> {
  for (let tries = 0; tries < TRIES; tries++) {
    const domains = await readAll(parts, request);
    if (!domains) continue;
    return {
      status: 200,
      mediaType: 'text/csv',
      headers: { 'content-disposition': 'attachment; filename="domains.csv"', 'total-count': String(domains.length) },
      body: toCsv([COLUMNS, ...domains.map((domain) => COLUMNS.map((column) => domain[column]))]),
    };
  }
  throw new Problem('incomplete-list', 'The list kept changing while it was read. Try again.');
}

/** Undefined if the list changed between two pages, which would skip or repeat a domain. */
async function readAll(parts: Parts, request: RouteRequest): Promise<Domain[] | undefined> {
  const { allow_stale = 'false', ...filters } = request.query;
  if (allow_stale !== 'true' && allow_stale !== 'false')
    throw new Problem('invalid-parameter', '"allow_stale" must be true or false.');
  const domains = new Map<unknown, Domain>();
  let total: number | undefined;
  for (let page = 1; total === undefined || (page - 1) * PER_PAGE < total; page++) {
    const query = { ...filters, page: String(page), per_page: String(PER_PAGE) };
    const headers = page === 1 ? request.headers : {};
    const { body } = await callApi<List>(parts, request.caller(), 'GET /v1/domains', { query, headers });
    refuseShort(body);
    if (body.stale && allow_stale === 'false') refuseStale(body);
    total ??= body.total;
    if (body.total !== total) return undefined;
    for (const domain of body.items) domains.set(domain.id, domain);
  }
  return domains.size === total ? [...domains.values()] : undefined;
}

/** A file has no place to say what it lacks. */
function refuseShort({ errors = [] }: List): void {
  if (errors.length === 0) return;
  const accounts = errors.map(({ account }) => `"${account}"`).join(', ');
  const detail = `The domains of ${accounts} could not be read. Try again, or export the other accounts with ?account=.`;
  throw new Problem('incomplete-list', detail, { extra: { errors } });
}

function refuseStale({ synced_at }: List): never {
  const detail = `A vendor cannot be reached, and its domains are known as of ${synced_at}. Add ?allow_stale=true to export those.`;
  throw new Problem('incomplete-list', detail, { extra: { stale: true, synced_at } });
}
