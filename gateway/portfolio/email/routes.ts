import { z } from 'zod';
import type { SmtpConfig } from '../../config/read-smtp.js';
import { Problem } from '../../problems.js';
import { takeTurn, tooOften } from '../allowance.js';
import { EVENT_TYPES } from '../events/event.js';
import { requireEventScope } from '../events/scopes.js';
import type { Context, RouteHandler } from '../feature.js';
import { readBody } from '../read-input.js';
import { timeOf } from '../times.js';
import { sendLetter, whyNotSent } from './mailer.js';
import { findAlerts, typesOf } from './settings.js';

const CHOICE = z.object({ types: z.array(z.enum(EVENT_TYPES)), to: z.array(z.string()).optional() });
const TESTS_AN_HOUR = 3;

export type AlertRoutes = Record<'read' | 'choose' | 'test', RouteHandler>;

export function createRoutes(context: Context, addressesOf: (tenant: string) => Promise<string[]>): AlertRoutes {
  const { config, parts, logger } = context;

  const reach = async (tenant: string): Promise<{ smtp: SmtpConfig; to: string[] }> => {
    const [{ smtp }, to] = [config, await addressesOf(tenant)];
    if (smtp && to.length > 0) return { smtp, to };
    const missing = smtp ? 'address in "smtp.to"' : '"smtp"';
    throw new Problem('not-supported', `No mail can be sent: the gateway's config has no ${missing}.`);
  };

  const read: RouteHandler = async (request) => {
    const tenant = request.tenant().id;
    const [alerts, to] = [await findAlerts(await parts.store.open(), tenant), await addressesOf(tenant)];
    const available = config.smtp !== undefined && to.length > 0;
    const last = { attempted_at: timeOf(alerts?.attempted_at ?? null), error: alerts?.error ?? null };
    return { status: 200, body: { available, to, types: typesOf(tenant, alerts), ...last } };
  };

  return {
    read,
    async choose(request) {
      requireEventScope(request.caller());
      const tenant = request.tenant().id;
      const { types: chosen, to } = readBody(request, CHOICE);
      if (to && String(to) !== String(await addressesOf(tenant)))
        throw new Problem('invalid-value', '"to" cannot be changed: alerts go to your own address only.');
      if (chosen.length > 0) await reach(tenant);
      const types = JSON.stringify([...new Set(chosen)]);
      await (await parts.store.open())
        .insertInto('email_alerts')
        .values({ tenant, types, told: 0 })
        .onConflict((conflict) => conflict.column('tenant').doUpdateSet({ types }))
        .execute();
      return read(request);
    },
    async test(request) {
      const tenant = request.tenant().id;
      const { smtp, to } = await reach(tenant);
      const waitMs = await takeTurn(parts.rateLimits, `test mails ${tenant}`, TESTS_AN_HOUR, 3_600_000);
      if (waitMs) throw tooOften(`At most ${TESTS_AN_HOUR} tests are sent in an hour.`, waitMs);
      const letter = { subject: 'A test of your alerts', text: `Alerts from ${parts.publicUrl()} reach you here.\n` };
      await sendLetter(smtp, to, letter).catch((error) => {
        logger.warn({ tenant, reason: String(error) }, 'a test could not be mailed');
        throw new Problem('service-error', whyNotSent(error));
      });
      return { status: 204 };
    },
  };
}
