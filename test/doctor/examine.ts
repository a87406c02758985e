import { Examiner } from '#gateway/doctor/examiner.js';
import { startRehearsal } from '#gateway/rehearsal/rehearsal.js';

/** What `doctor` finds, by account. */
export async function examine(project) {
  const examiner = new Examiner();
  const { parts, close } = await startRehearsal(project, { probe: { tap: examiner.tap } });
  const findings = parts.configTenant.accounts.map(async (account) => [
    account.id,
    await examiner.examine(account, parts),
  ]);
  return Object.fromEntries(await Promise.all(findings).finally(close));
}
