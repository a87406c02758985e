import { type DomainList, domainList } from './client/answers.js';
import { Failure } from './client/failure.js';
import { patiently } from './client/patience.js';
import { type ClientOptions, inSession, type Session } from './client/session.js';
import { count } from './count.js';
import { inert, type Line, type Style } from './terminal.js';

interface Options extends ClientOptions {
  search?: string;
  account?: string;
  status?: string;
  expiresBefore?: string;
  sort?: string;
  cache: boolean;
}

type Domain = DomainList['items'][number];

const PER_PAGE = 1000;
const SOON_MS = 30 * 86_400_000;

export function domains(options: Options): Promise<void> {
  return inSession(options, async (session) => {
    const { terminal } = session;
    const list = await readAll(session, options);
    const { items, errors, total } = list;
    if (items.length > 0) terminal.print(table(items));
    if (list.stale)
      terminal.warn(`A vendor could not be read, so its domains are as stored. The oldest are from ${list.synced_at}.`);
    if (errors.length > 0) {
      const detail = `The list is incomplete: ${count(errors.length, 'account')} could not be read.`;
      throw new Failure('incomplete-list', detail, list);
    }
    if (items.length !== total) {
      throw new Failure('incomplete-list', 'The list changed while it was read. Run the command again.', list);
    }
    terminal.document(list);
    if (!terminal.json) terminal.tell([count(total, 'domain')]);
  });
}

async function readAll(session: Session, options: Options): Promise<DomainList> {
  const api = await session.api();
  const { search: q, account, status, expiresBefore, sort } = options;
  const filters = { q, account, status, expires_before: expiresBefore, sort, per_page: PER_PAGE };
  const items = new Map<string, Domain>();
  const errors = new Map<string, DomainList['errors'][number]>();
  const fresh = !options.cache;
  let stale = false;
  for (let page = 1; ; page++) {
    const list = await patiently(
      session,
      page === 1 ? 'Reading domains' : `Reading domains: ${items.size} so far`,
      () => api.json({ method: 'GET', path: ['domains'], query: { ...filters, page }, fresh }, domainList),
    );
    stale ||= list.stale;
    const before = items.size;
    for (const item of list.items) items.set(item.id, item);
    for (const error of list.errors) errors.set(error.account, error);
    if (items.size >= list.total || items.size === before) {
      return { ...list, items: [...items.values()], errors: [...errors.values()], stale };
    }
  }
}

function table(items: Domain[]): Line[] {
  // Unicode names come last, where the width of their letters moves no column.
  const hasUnicode = items.some(({ name, name_unicode }) => name !== name_unicode);
  const head = ['DOMAIN', 'ACCOUNT', 'VENDOR', 'STATUS', 'EXPIRES', 'AUTO-RENEW', hasUnicode ? 'UNICODE' : ''];
  const rows = items.map((item) =>
    [
      item.name,
      item.account,
      item.vendor,
      item.status,
      item.expires_at?.slice(0, 10) ?? '-',
      item.auto_renew === null ? '-' : item.auto_renew ? 'yes' : 'no',
      item.name_unicode === item.name ? '' : item.name_unicode,
    ].map(inert),
  );
  const widths = head.map((title, at) =>
    rows.reduce((most, row) => Math.max(most, row[at]?.length ?? 0), title.length),
  );
  const line = (cells: string[], style?: Style): Line => {
    const text = cells.map((cell, at) => cell.padEnd(widths[at] ?? 0)).join('  ');
    return style ? [[style, text.trimEnd()]] : text.trimEnd();
  };
  return [line(head, 'bold'), ...items.map((item, index) => line(rows[index] ?? [], alarmOf(item)))];
}

function alarmOf({ status, expires_at, auto_renew }: Domain): Style | undefined {
  if (status === 'expired' || status === 'suspended') return 'red';
  return expires_at && !auto_renew && Date.parse(expires_at) < Date.now() + SOON_MS ? 'yellow' : undefined;
}
