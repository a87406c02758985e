import { z } from 'zod';
import { Problem } from '../../problems.js';
import type { AuditRow } from '../../state/store/schema/audit.js';
import type { Database } from '../../state/store/store.js';
import type { Context, RouteAnswer, RouteRequest } from '../feature.js';
import { readPage } from '../paging.js';
import { readQuery } from '../read-input.js';
import { timeOf } from '../times.js';
import { oldestKept } from './retention.js';

/** In characters. A page of whole zones would be hundreds of megabytes. */
const LONGEST_LISTED = 16_384;

const COLUMNS = [
  ...['id', 'at', 'finished_at', 'user_email', 'key_name', 'key_id', 'address', 'request_id', 'via', 'job'],
  ...['method', 'path', 'account', 'domain', 'outcome', 'status', 'error'],
] as const satisfies (keyof AuditRow)[];

const text = z.string('must be given once').optional();
/** extensions/v1-audit.raml has checked the times, and put them and the domain into one spelling. */
const FILTERS = z.object({
  domain: text,
  account: text,
  key: text,
  method: z.enum(['POST', 'PUT', 'PATCH', 'DELETE', 'GET']).optional(),
  outcome: z.enum(['succeeded', 'accepted', 'unchanged', 'failed', 'partial', 'outcome-unknown']).optional(),
  request_id: text,
  job: text,
  since: text,
  until: text,
});

export async function listEntries(context: Context, request: RouteRequest): Promise<RouteAnswer> {
  const { since, until, key, ...equal } = readQuery(request, FILTERS);
  const { limit, offset, answer } = readPage(request);
  let entries = entriesOf(await context.parts.store.open(), context, request);
  entries = entries.where((row) => row.and({ ...equal, key_name: key }));
  if (since) entries = entries.where('at', '>=', Date.parse(since));
  if (until) entries = entries.where('at', '<', Date.parse(until));

  const { total } = await entries.select(({ fn }) => fn.countAll().as('total')).executeTakeFirstOrThrow();
  const rows = await entries
    .select(COLUMNS)
    .select((row) =>
      row.case().when('details_length', '>', LONGEST_LISTED).then(null).else(row.ref('details')).end().as('details'),
    )
    .orderBy('at', 'desc')
    .orderBy('id', 'desc')
    .limit(limit)
    .offset(offset)
    .execute();
  return answer(
    rows.map((row) => show(row, request)),
    total,
  );
}

export async function readEntry(context: Context, request: RouteRequest): Promise<RouteAnswer> {
  const { id = '' } = request.params;
  const entries = entriesOf(await context.parts.store.open(), context, request);
  const row = await entries.selectAll().where('id', '=', id).executeTakeFirst();
  if (!row) throw new Problem('not-found', 'There is no such entry.');
  return { status: 200, body: show(row, request) };
}

function entriesOf(db: Database, { config }: Context, request: RouteRequest) {
  return db.selectFrom('audit_entries').where('tenant', '=', request.tenant().id).where('at', '>=', oldestKept(config));
}

function show(row: Pick<AuditRow, (typeof COLUMNS)[number]> & { details: string | null }, { visit }: RouteRequest) {
  const { at, finished_at, user_email, key_name, error, details, ...rest } = row;
  return {
    ...rest,
    at: timeOf(at),
    finished_at: timeOf(finished_at),
    user: user_email,
    key: key_name,
    error: JSON.parse(error ?? 'null'),
    ...JSON.parse(details ?? '{}'),
    abridged: details === null,
    href: `${visit.scene.root}/audit/${row.id}`,
  };
}
