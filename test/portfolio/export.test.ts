import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { toCsv } from '#gateway/portfolio/exports/csv.js';
import { runs } from '../support/fuzz.js';
import { usePortfolio } from '../support/portfolio.js';
import { expectProblem } from '../support/setup.js';
import { accountsAt, addDomains } from './bulk-jobs.ts';

const KEYS = [{ name: 'only-export', key: 'only-export-0123456789', scopes: ['GET /v1/exports/**'] }];
const portfolio = usePortfolio({
  vendors: ['gandi', 'namecom'],
  config: (simulators) => ({ accounts: accountsAt(simulators), keys: KEYS }),
});
const exported = (query = '', headers = {}) => portfolio.api('GET', `/exports/domains${query}`, undefined, headers);
const FRESH = { 'cache-control': 'no-cache' };
const OUTAGE = { times: Infinity, respond: { status: 401, body: {} } };

/** RFC 4180, and nothing more. */
function parse(text) {
  const rows = [[]];
  let read = 0;
  for (const [whole, quoted, plain, end] of text.matchAll(/(?:"((?:[^"]|"")*)"|([^",\r\n]*))(,|\r\n)/gy)) {
    rows.at(-1).push(quoted?.replaceAll('""', '"') ?? plain);
    if (end !== ',') rows.push([]);
    read += whole.length;
  }
  expect([read, rows.pop()]).toEqual([text.length, []]);
  return rows;
}

beforeAll(() => void addDomains(portfolio.simulators.gandi, 1100));

test('an account that was never read fails the export, and the others can still be had', async () => {
  portfolio.simulators.namecom.faults.inject(OUTAGE);
  for (const query of ['', '?allow_stale=true']) {
    const answer = await exported(query);
    expectProblem(answer, 502, 'incomplete-list');
    expect(answer.body.errors).toMatchObject([{ account: 'namecom', code: 'vendor-auth' }]);
  }
  expect((await exported('?account=gandi')).headers['total-count']).toBe('1106');
});

test('the file has every page of the list, in UTF-8 that a spreadsheet knows for that', async () => {
  const { status, headers, bytes, text } = await exported('', FRESH);
  expect([status, headers['content-type'], [...bytes.subarray(0, 3)]]).toEqual([
    200,
    'text/csv; charset=utf-8',
    [0xef, 0xbb, 0xbf],
  ]);
  expect(headers['content-disposition']).toBe('attachment; filename="domains.csv"');
  const pages = await Promise.all([1, 2].map((page) => portfolio.api('GET', `/domains?per_page=1000&page=${page}`)));
  const [columns, ...rows] = parse(text.slice(1));
  const items = pages.flatMap(({ body }) => body.items);
  expect(rows).toEqual(items.map((item) => columns.map((column) => String(item[column] ?? ''))));
  expect(rows.length).toBeGreaterThan(1106);
  expect(text).toContain('\r\nxn--caf-dma.example,café.example,gandi,gandi,active,');
});

test("it takes the list's filters, and refuses any other", async () => {
  const names = async (query) =>
    parse((await exported(query)).text)
      .slice(1)
      .map(([name]) => name);
  expect(await names('?q=example.&account=gandi&expires_before=2000-01-01')).toEqual([]);
  expect(await names('?q=bulk109&sort=-name&status=active')).toEqual(
    [...'9876543210', ''].map((digit) => `bulk109${digit}.example`),
  );
  expectProblem(await exported('?status=nice'), 400, 'invalid-parameter');
  expectProblem(await exported('?allow_stale=yes'), 400, 'invalid-parameter');
  expectProblem(await exported('?page=2'), 400, 'undocumented-input');
});

test('stored domains stand in for a vendor that is down only if that is asked for', async () => {
  const { text } = await exported('', FRESH);
  portfolio.simulators.namecom.faults.inject(OUTAGE);
  expectProblem(await exported('', FRESH), 502, 'incomplete-list');
  expect((await exported()).body).toMatchObject({ code: 'incomplete-list', stale: true });
  expect((await exported('?allow_stale=true')).text).toBe(text);
});

test('it shows nothing that the caller could not list', async () => {
  expectProblem(await portfolio.withKey(KEYS[0].key)('GET', '/exports/domains'), 403, 'forbidden');
  const { api } = await portfolio.newUser();
  expect(parse((await api('GET', '/exports/domains')).text)).toHaveLength(1);
});

test('whatever a cell holds, it comes back whole, and no separator makes a formula of any part', () => {
  const unit = fc.constantFrom(...'=+-@＝"\',; \t\r\n\u00a0\u200b\ufeffaé1(😀');
  const table = fc.array(fc.array(fc.string({ unit, maxLength: 8 }), { minLength: 2, maxLength: 4 }), { maxLength: 3 });
  const bare = (rows) => rows.map((row) => row.map((cell) => cell.replaceAll("'", '')));
  const property = fc.property(table, (rows) => {
    const text = toCsv(rows).slice(1);
    const read = parse(text);
    expect(bare(read)).toEqual(bare(rows));
    for (const cell of read.flat()) expect(cell).not.toMatch(/^[\t\r\n]/);
    for (const piece of text.split(/[,;\t\r\n]/)) expect(piece).not.toMatch(/^[\s\u200b"]*[=+\-@＝]/);
  });
  fc.assert(property, runs(5, 500));
  expect(toCsv([['a-b', "it's", ' =1', null, false]])).toBe(`\ufeffa-b,it's,"' =1",,false\r\n`);
});
