import type { FastifyInstance, FastifyRequest } from 'fastify';
import { bodyOf } from '../frame/request.js';
import type { Account } from './account.js';
import { Refusal } from './errors.js';
import { parseBody } from './input.js';
import { Replays } from './replays.js';

export interface Call {
  /** The parts of the path. One that the path lacks is empty. */
  domain: string;
  id: string;
  type: string;
  subdomain: string;
  /** The JSON body of a POST, or the query of a GET. */
  input: unknown;
}

/** Gives the fields of a successful answer, or throws a `Refusal`. */
type Handler = (call: Call) => object;

/** Adds routes behind the checks that every call meets. */
export class Api {
  readonly #app: FastifyInstance;
  readonly #account: Account;
  readonly #replays = new Replays();

  constructor(app: FastifyInstance, account: Account) {
    this.#app = app;
    this.#account = account;
  }

  read(path: string, handler: Handler): void {
    this.route(['GET', 'POST'], path, handler);
  }

  write(path: string, handler: Handler): void {
    this.route(['POST'], path, handler);
  }

  route(method: ('GET' | 'POST')[], path: string, handler: Handler): void {
    this.#app.route<{ Params: Partial<Call> }>({
      method,
      url: `/api/json/v3${path}`,
      handler: async (request) => ({ status: 'SUCCESS', ...this.#answer(request, handler) }),
    });
  }

  #answer(request: FastifyRequest<{ Params: Partial<Call> }>, handler: Handler): object {
    this.#account.limits.request();
    const text = bodyOf(request);
    const body = parseBody(text);
    this.#authenticate(
      body.apikey ?? request.headers['x-api-key'],
      body.secretapikey ?? request.headers['x-secret-api-key'],
    );

    const isPost = request.method === 'POST';
    const { domain = '', id = '', type = '', subdomain = '' } = request.params;
    const work = () =>
      handler({ domain: domain.toLowerCase(), id, type, subdomain, input: isPost ? body : request.query });
    const key = request.headers['idempotency-key'];
    if (!key || !isPost || this.#account.settings.form === 2024) return work();
    return this.#replays.answer(String(key), `${request.url} ${text}`, work);
  }

  #authenticate(apiKey: unknown, secretKey: unknown): void {
    const { settings, state } = this.#account;
    if (apiKey !== settings.apiKey) throw new Refusal('INVALID_API_KEYS_001', 'Invalid API key. (001)');
    if (secretKey !== settings.secretKey) throw new Refusal('INVALID_API_KEYS_002', 'Invalid API key. (002)');
    if (!state.ipAllowed) throw new Refusal('IP_NOT_ALLOWED', 'This API key may not be used from this address.', 403);
  }
}
