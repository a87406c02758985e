import type { SmtpConfig } from '../../config/read-smtp.js';
import type { Database } from '../../state/store/store.js';
import { lockStream } from '../events/announce.js';
import { toEvent } from '../events/event.js';
import type { Context } from '../feature.js';
import { writeLetter } from './letter.js';
import { sendLetter, whyNotSent } from './mailer.js';
import { findAlerts, typesOf } from './settings.js';

const MOST_LISTED = 50;

/** One mail for all that the tenant has not been told. After a failure the same events, and any newer, wait for the next. */
export async function sendDue(context: Context, smtp: SmtpConfig, tenant: string, to: string[]): Promise<void> {
  const { parts, logger } = context;
  const db = await parts.store.open();
  const alerts = await findAlerts(db, tenant);
  if (!alerts?.due_at || alerts.due_at > Date.now()) return;
  // No database takes an empty list.
  const types = ['', ...typesOf(tenant, alerts)];
  const untold = (source: Database, told: number) =>
    source.selectFrom('events').where('tenant', '=', tenant).where('position', '>', told).where('type', 'in', types);

  const { total, last } = await untold(db, alerts.told)
    .select(({ fn }) => [fn.countAll().as('total'), fn.max<number | null>('position').as('last')])
    .executeTakeFirstOrThrow();
  let told = last ?? alerts.told;
  const listed = untold(db, alerts.told).selectAll().where('position', '<=', told);
  const events = (await listed.orderBy('position').limit(MOST_LISTED).execute()).map(toEvent);
  let outcome = {};
  if (events.length > 0 && to.length > 0) {
    try {
      await sendLetter(smtp, to, writeLetter(events, Number(total), parts.publicUrl()));
      outcome = { attempted_at: Date.now(), error: null };
    } catch (error) {
      logger.warn({ tenant, reason: String(error) }, 'an alert could not be mailed');
      outcome = { attempted_at: Date.now(), error: whyNotSent(error) };
      told = alerts.told;
    }
  }

  await db.transaction().execute(async (trx) => {
    // An event that is announced meanwhile finds a mail due, and would set no time for another.
    await lockStream(trx, tenant);
    const more = await untold(trx, told).select('position').limit(1).executeTakeFirst();
    await trx
      .updateTable('email_alerts')
      .set({ ...outcome, told, due_at: more ? Date.now() + smtp.everyMs : null })
      .where('tenant', '=', tenant)
      .execute();
  });
}
