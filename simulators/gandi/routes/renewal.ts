import type { FastifyInstance } from 'fastify';
import { z } from 'zod';
import { timestamp, yearsAfter } from '../../frame/dates.js';
import { readParam } from '../../frame/request.js';
import type { Account } from '../account.js';
import type { Domain } from '../domain.js';
import { invalid } from '../errors.js';
import { readBody } from '../input.js';
import { placeOrder } from '../order.js';
import { termPrice } from '../prices.js';

const RENEW = '/v5/domain/domains/:fqdn/renew';

const renewal = z.object({ duration: z.int().min(1).max(9).default(1) });

export function renewalRoutes(app: FastifyInstance, { state }: Account): void {
  app.get(RENEW, async (request) => {
    const domain = state.domain(readParam(request, 'fqdn'));
    const durations = [...offers(domain).keys()];
    return {
      begins_at: timestamp(domain.createdAt),
      ...(domain.endsAt && { ends_at: timestamp(domain.endsAt) }),
      durations,
      minimum: durations[0] ?? 0,
      maximum: durations.at(-1) ?? 0,
      prohibited: isProhibited(domain),
      in_renew_period: durations.length > 0,
    };
  });

  app.post(RENEW, async (request, reply) =>
    placeOrder(reply, state, () => {
      const domain = state.domain(readParam(request, 'fqdn'));
      const { fqdn } = domain;
      const { duration: years } = readBody(request, renewal);
      if (isProhibited(domain)) throw invalid('domain', `Renewal of ${fqdn} is prohibited`, 'path');
      const price = offers(domain).get(years);
      if (price === undefined) throw invalid('duration', `${fqdn} cannot be renewed for ${years} year(s)`);
      const start = () => {
        state.accept(() => Object.assign(domain, { endsAt: renewedEnd(domain, years), updatedAt: new Date() }));
        return 'Domain renewal accepted';
      };
      return { purchase: { process: 'renew', fqdn, years, price, currency: 'EUR' }, start };
    }),
  );
}

/** Prices by term. A registry lets no domain run more than ten years ahead. */
function offers(domain: Domain): Map<number, number> {
  const horizon = yearsAfter(new Date(), 10);
  const prices = new Map<number, number>();
  for (let years = 1; renewedEnd(domain, years) <= horizon && years <= 9; years++) {
    const price = termPrice(domain.fqdn, 'renew', years, 'EUR');
    if (price !== undefined) prices.set(years, price);
  }
  return prices;
}

function renewedEnd({ endsAt }: Domain, years: number): Date {
  return yearsAfter(endsAt ?? new Date(), years);
}

function isProhibited({ status }: Domain): boolean {
  return status.includes('clientRenewProhibited');
}
