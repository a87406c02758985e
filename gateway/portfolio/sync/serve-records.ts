import { emptyMessage } from '../../message/message.js';
import type { Step } from '../../pipeline/stage.js';
import { Problem } from '../../problems.js';
import type { Account } from '../../upstream/accounts.js';
import { timeOf } from '../times.js';
import { ownerOf, type SyncContext } from './context.js';

/**
 * Answers with a zone's stored records when its vendor fails, but only to a request from the network. A flow or a job
 * that reads records may be about to write on the strength of them, and has nowhere to say that they are stale.
 */
export function serveRecords({ parts }: SyncContext, account: Account, next: Step): Step {
  const readStored = async (zone: string) =>
    (await parts.store.open())
      .selectFrom('synced_zones')
      .select(['sets', 'read_at'])
      .where((row) => row.and({ ...ownerOf(account), zone }))
      .executeTakeFirst();

  return async (request, visit) => {
    try {
      return await next(request, visit);
    } catch (error) {
      const { status, code } = Problem.from(error);
      const isDown = (status === 502 || status === 504) && code !== 'vendor-auth';
      if (!isDown || visit.depth > 0 || visit.fresh || !parts.store.exists()) throw error;
      const row = await readStored(visit.scene.request.params.zone ?? '').catch(() => undefined);
      if (!row?.sets) throw error;
      visit.errand.notes.push(`${account.id}: ${code}: answered from the store`);
      const body = `{"items":${row.sets},"stale":true,"synced_at":"${timeOf(row.read_at)}"}`;
      return { ...emptyMessage(), status: 200, body };
    }
  };
}
