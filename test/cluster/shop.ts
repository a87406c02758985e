import { ANY, KEYED_SPEC } from '../support/calls.js';
import { reply, startService } from '../support/service.js';

const OK = `responses: { 200: { body: ${ANY} } }`;
const spec = (url) => `${KEYED_SPEC}(x-proxy-services):
  shop:
    baseUrl: "${url}"
    credentials: [token]
    auth: { headers: { x-token: "{token}" } }
    calls: { read: { path: /count, safe: true, cache: 60m }, write: { method: PUT, path: /count } }
  metered: { baseUrl: "${url}", rateLimit: { limit: 6, per: 1h } }
(x-proxy-target): { service: shop }
/count:
  get: { queryParameters: { account: string }, (x-proxy-cache): 60m, ${OK} }
  post:
    queryParameters: { account: string }
    (x-proxy-lock): count
    (x-proxy-flow):
      service: shop
      script: "const { n } = (await $.call('read')).body; await $.call('write', { body: { n: n + 1 } }); $.reply(200, {});"
    ${OK}
/peek:
  get:
    queryParameters: { account: string }
    (x-proxy-flow): { service: shop, script: "$.reply(200, (await $.call('read')).body);" }
    ${OK}
/orders:
  post: { queryParameters: { account: string }, (x-proxy-idempotent): , ${OK} }
/metered:
  get: { (x-proxy-target): { service: metered }, ${OK} }
/boxes:
  get: { (x-proxy-routing): { mode: fan-out }, ${OK} }
  post: { queryParameters: { account: string }, (x-proxy-routing): { mode: account }, ${OK} }
  /{box}:
    get: { (x-proxy-routing): { mode: by-name, param: box, directory: /boxes }, ${OK} }
`;

/**
 * A service with a counter that has to be read to be raised, and one box that moves to whichever account posts.
 * `gateway` is what `createCluster` takes. `hold(url)` keeps the next answer there back, and gives the function that sends it.
 */
export async function startShop() {
  const service = await startService();
  const state = { n: 0, holder: 'one-token' };
  let held = null;

  const answerTo = ({ method, url, text, headers: { 'x-token': token } }) => {
    if (method === 'PUT') state.n = JSON.parse(text).n;
    if (method === 'POST' && url === '/boxes') state.holder = token;
    if (url !== '/boxes') return { n: state.n };
    return token === state.holder ? [{ name: 'box' }] : [];
  };
  service.handle((request, response) => {
    const answer = answerTo(request);
    if (held?.url !== request.url) return reply(response, 200, answer);
    held.resolve(() => reply(response, 200, answer));
    held = null;
  });

  const accounts = ['one', 'two'].map((id) => ({ id, service: 'shop', credentials: { token: `${id}-token` } }));
  return {
    state,
    requests: service.requests,
    calls: (url) => service.requests.filter((request) => request.url === url).length,
    hold: (url) =>
      new Promise((resolve) => {
        held = { url, resolve };
      }),
    gateway: { files: { 'api.raml': spec(service.url) }, config: { spec: 'api.raml', accounts } },
    close: service.close,
  };
}
