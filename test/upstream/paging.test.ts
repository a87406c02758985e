import { expect, test } from 'vitest';
import { caller, callsSpec, KEY } from '../support/calls.js';
import { reply, startService } from '../support/service.js';
import { expectProblem, useBridge } from '../support/setup.js';

const list = (paged) => ({ path: '/list', safe: true, paged });
const calls = {
  page: list(true),
  offset: list({ style: 'offset', param: 'skip', items: 'body.rows', total: ['body.absent', 'body.count'] }),
  posted: { ...list({ style: 'offset', param: 'start', in: 'body' }), method: 'POST' },
  link: list({ style: 'link' }),
  cursor: list({ style: 'cursor', items: 'body.rows', next: 'body.meta.next' }),
  marker: list({ style: 'cursor', param: 'marker', after: 'id' }),
  unique: list({ unique: 'id' }),
};
const paging = { style: 'page', query: { size: 2 }, total: 'headers.x-total' };
const { bridge, service } = useBridge((url) => ({
  files: { 'api.raml': callsSpec({ back: { baseUrl: `${url}/v2`, paging, calls } }) },
  config: { keys: [{ name: 'all', key: KEY }], limits: { scriptTime: '5s' } },
}));
const read = (name, input) => caller(bridge)('back', name, input);
const urls = () => service.requests.map(({ url }) => url);

/** Answers with these `[body, headers]` in turn, and then again from the first. */
function serve(...pages) {
  service.handle((_, response) => reply(response, 200, ...pages[(service.requests.length - 1) % pages.length]));
}
const of = (total) => ({ 'x-total': total });
const next = (reference) => ({ link: `</v2/list>; rel="first", <${reference}>; title="a, b"; rel="next"` });
const items = (...ids) => ids.map((id) => ({ id }));
const upTo = (cursor, ...rows) => [{ rows, meta: { next: cursor } }];

test("pages are counted from 1 up to the total, each with the call's own query", async () => {
  serve([[1, 2], of(3)], [[3], of(3)]);
  expect((await read('page', { query: { q: 'x' } })).body.result).toEqual([1, 2, 3]);
  expect(urls()).toEqual(['/v2/list?q=x&size=2&page=1', '/v2/list?q=x&size=2&page=2']);
});

test('an offset counts the items that came, also when the service caps its pages', async () => {
  serve([{ rows: [1], count: 4 }], [{ rows: [2, 3], count: 4 }], [{ rows: [4], count: '4' }]);
  expect((await read('offset')).body.result).toEqual([1, 2, 3, 4]);
  expect(urls()).toEqual([0, 1, 3].map((skip) => `/v2/list?size=2&skip=${skip}`));
});

test("the count can go in the body, as a number beside the call's own fields", async () => {
  serve([[1, 2], of(3)], [[3], of(3)]);
  expect((await read('posted', { body: { q: 'x' } })).body.result).toEqual([1, 2, 3]);
  expect(service.requests.map(({ url, text }) => [url, JSON.parse(text)])).toEqual(
    [0, 2].map((start) => ['/v2/list?size=2', { q: 'x', start }]),
  );
});

test('links are followed, absolute or relative, past an empty page', async () => {
  serve([[1], next(`${service.url}/v2/more?c=a%2Bb`)], [[], next('?c=2')], [[2]]);
  expect((await read('link')).body.result).toEqual([1, 2]);
  expect(urls()).toEqual(['/v2/list?size=2', '/v2/more?c=a%2Bb', '/v2/more?c=2']);
});

test.each(['', null, undefined])('a cursor is sent back, past an empty page, until it is %j', async (end) => {
  serve(upTo('a+b=', 1), upTo(0), upTo(end, 2));
  expect((await read('cursor')).body.result).toEqual([1, 2]);
  expect(urls()).toEqual(['/v2/list?size=2', '/v2/list?size=2&cursor=a%2Bb%3D', '/v2/list?size=2&cursor=0']);
});

test.each([
  ['after it', [items('a', 'b'), items('c'), []], ['a', 'b', 'c'], ['b', 'c']],
  ['at it', [items('a', 'b'), items('b', 'c'), items('c')], ['a', 'b', 'c'], ['b', 'c']],
  ['at it, in a list of one', [items('a'), items('a')], ['a'], ['a']],
  ['nowhere, in an empty list', [[]], [], []],
])("a page's last item is the cursor, for a service that resumes %s", async (_, pages, ids, markers) => {
  serve(...pages.map((page) => [page]));
  expect((await read('marker')).body.result).toEqual(items(...ids));
  expect(urls()).toEqual(['/v2/list?size=2', ...markers.map((id) => `/v2/list?size=2&marker=${id}`)]);
});

test('a link to another origin is never followed', async ({ onTestFinished }) => {
  const other = await startService();
  onTestFinished(() => other.close());
  const host = (url) => new URL(url).host;
  for (const reference of [other.url, `//${host(other.url)}/x`, `${service.url}@${host(other.url)}/`, 'http://[']) {
    serve([[1], next(reference)]);
    expectProblem(await read('link'), 502, 'incomplete-list');
    expect([service.requests.length, other.requests.length]).toEqual([1, 0]);
  }
});

test.each([
  [
    'with a total',
    [
      [items(1, 2), of(3)],
      [items(1), of(3)],
      [items(3, 1), of(3)],
      [items(2), of(3)],
    ],
  ],
  ['without one', [[items(1, 2)], [items(1)], [[]], [items(3, 1)], [items(2)], [[]]]],
])('a list whose order changes is read again until every item has been seen, %s', async (_, pages) => {
  serve(...pages);
  expect((await read('unique')).body.result).toEqual(items(1, 2, 3));
});

test.each([
  [
    'ends early',
    'page',
    [
      [[1, 2], of(5)],
      [[], of(5)],
    ],
    2,
  ],
  [
    'changes its total',
    'page',
    [
      [[1, 2], of(4)],
      [[3], of(3)],
    ],
    2,
  ],
  ['ignores the page number', 'page', [[[1, 2]]], 2],
  ['has a cursor that loops', 'cursor', [upTo('a', 1), upTo('b', 2), upTo('a', 3)], 3],
  ['loops under new cursors', 'cursor', [upTo('a', 1), upTo('b', 2), upTo('c', 1)], 3],
  ['has new cursors and no items', 'cursor', Array.from({ length: 30 }, (_, n) => upTo(`c${n}`)), 21],
  ['has an object for a cursor', 'cursor', [upTo({ id: 1 }, 1)], 1],
  ['ignores the marker', 'marker', [[items('a', 'b')]], 2],
  ['ends a page with an item that has no marker', 'marker', [[[{ id: 'a' }, {}]]], 1],
  ['is no list', 'page', [[{ error: 'x' }]], 1],
  ['stops linking before its total', 'link', [[[1], of(2)]], 1],
  [
    'links in a circle',
    'link',
    [
      [[1], next('?c=a')],
      [[2], next('?c=b')],
    ],
    3,
  ],
  [
    'never shows one item',
    'unique',
    [
      [items(1, 2), of(3)],
      [items(1), of(3)],
    ],
    24,
  ],
  [
    'has an item that cannot be told apart',
    'unique',
    [
      [[{}, { id: 1 }], of(3)],
      [items(1), of(3)],
    ],
    3,
  ],
])('a list that %s is a 502, and never a short list', async (_, name, pages, requests) => {
  serve(...pages);
  expectProblem(await read(name), 502, 'incomplete-list');
  expect(service.requests).toHaveLength(requests);
});
