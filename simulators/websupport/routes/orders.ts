import type { FastifyInstance, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { isHostName } from '../../frame/names.js';
import { toCents } from '../../frame/prices.js';
import { readParam } from '../../frame/request.js';
import type { Account } from '../account.js';
import { orFailure, success } from '../envelope.js';
import { found, invalid } from '../errors.js';
import { parse, readId, readObject, readQuery } from '../input.js';
import { domainName } from '../names.js';
import { MARKETS, type Market, priceList, type Quote, quote } from '../prices.js';
import type { Order, WebsupportState } from '../state.js';

const ORDERS = '/v1/user/self/order';

const candidate = z.object({
  domain: domainName,
  dnsServers: z
    .string()
    .refine((list) => list.split(';').every(isHostName), 'Not a list of name servers.')
    .optional(),
  domainProfileId: z.int().optional(),
  contactId: z.int().optional(),
});
const basket = z.object({
  services: z.array(candidate.extend({ type: z.literal('domain') })).min(1),
  note: z.string().optional(),
});
const orderQuery = z.object({ dryRun: z.unknown().optional() });

export function orderRoutes(app: FastifyInstance, { state, confirmAfterMs }: Account): void {
  app.get('/v1/order/:market', async (request) => {
    const market = marketOf(request);
    return [{ type: 'domain', prices: priceList(market), discounts: [], currency: market.currency }];
  });

  app.post('/v1/order/:market/validate/domain', async (request) => {
    const market = marketOf(request);
    const body = readObject(request);
    return orFailure({ domain: body.domain }, () => success(offer(state, parse(candidate, body).domain, market)));
  });

  app.post(ORDERS, async (request, reply) =>
    orFailure(null, () => {
      const { services, note } = parse(basket, readObject(request));
      const quotes = services.map(({ domain }) => offer(state, domain, MARKETS.sk));
      if (new Set(quotes.map(({ domain }) => domain)).size < quotes.length) {
        throw invalid('services', 'A domain is in the order twice.');
      }
      if (readQuery(request, orderQuery).dryRun === '1') return success({ id: null, services: lines(quotes) });

      const payableAt = note || state.holding ? Infinity : state.now() + confirmAfterMs;
      const id = state.nextId();
      state.orders.push({ id, quotes, note, payableAt, paid: false });
      reply.code(201);
      return success({ id, services: lines(quotes) });
    }),
  );

  app.put(`${ORDERS}/:id/pay/byCredit`, async (request) => {
    const payable = state.orders.filter(({ paid, payableAt }) => !paid && payableAt <= state.now());
    const order = found(
      payable.find(({ id }) => id === readId(request)),
      'Order',
    );
    return orFailure({ id: order.id }, () => pay(state, order));
  });
}

function marketOf(request: FastifyRequest): Market {
  return found(new Map<string, Market>(Object.entries(MARKETS)).get(readParam(request, 'market')), 'Market');
}

/** A taken name is refused in the same words as a malformed one. */
function offer(state: WebsupportState, domain: string, market: Market): Quote {
  const price = state.taken.has(domain) || state.domains.has(domain) ? undefined : quote(domain, market);
  if (!price) throw invalid('domain', 'This domain cannot be used.');
  return price;
}

function lines(quotes: Quote[]): object[] {
  return quotes.map((line) => ({ type: 'domain', ...line }));
}

function pay(state: WebsupportState, order: Order): object {
  // An unpaid order reserves nothing, so a name may have gone since.
  for (const { domain } of order.quotes) offer(state, domain, MARKETS.sk);
  const total = toCents(order.quotes.reduce((sum, { priceWithVat }) => sum + priceWithVat, 0));
  if (total > state.credit) throw invalid('credit', 'Not enough credit.');

  state.credit = toCents(state.credit - total);
  order.paid = true;
  for (const line of order.quotes) {
    state.purchases.push({ orderId: order.id, ...line });
    state.addDomain(line.domain, { price: line.price });
  }
  return success({ id: order.id, services: lines(order.quotes) });
}
