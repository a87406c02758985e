import { Examiner } from '../doctor/examiner.js';
import { type Finding, isHealthy } from '../doctor/finding.js';
import type { Patient } from '../doctor/stored-accounts.js';
import { didYouMean } from '../files/did-you-mean.js';
import type { Parts } from '../pipeline/parts.js';
import { startRehearsal } from '../rehearsal/rehearsal.js';
import { StartError } from '../start-error.js';
import { count } from './count.js';
import { loadProject } from './load-project.js';
import { type Line, Terminal } from './terminal.js';

type Report = Finding & { account: string; service: string; user?: string; ok: boolean };

export async function doctor(
  ids: string[],
  options: { config: string; users?: boolean; json?: boolean },
): Promise<void> {
  const project = await loadProject(options.config);
  const terminal = new Terminal(options.json ?? false);
  const examiner = new Examiner();
  const { parts, close } = await startRehearsal(project, { probe: { tap: examiner.tap }, live: options.users });
  let reports: Report[];
  try {
    if (!parts) throw new StartError('The spec documents no route, so no account is in use.');
    const configured = parts.configTenant.accounts.map(
      (account): Patient => ({ id: account.id, service: account.service.name, open: async () => account }),
    );
    const stored = options.users
      ? await (await import('../doctor/stored-accounts.js')).storedAccounts(project.config, parts)
      : [];
    const patients = choose([...configured, ...stored], ids, parts.builtIn !== undefined && !options.users);
    terminal.status(`Trying ${count(patients.length, 'account')}`);
    reports = await examineAll(patients, examiner, parts);
  } finally {
    terminal.endStatus();
    await close();
  }
  const failed = reports.filter(({ ok }) => !ok).length;
  terminal.print([...reports.flatMap(format), '', `${count(reports.length, 'account')}, ${failed} failed`]);
  terminal.document({ ok: failed === 0, accounts: reports });
  if (failed > 0) process.exitCode = 1;
}

function choose(all: Patient[], ids: string[], mayHaveUsers: boolean): Patient[] {
  const known = all.map(({ id }) => id);
  const more = mayHaveUsers ? ' Those that users have stored take --users.' : '';
  if (all.length === 0) throw new StartError(`There is no account to try.${more}`);
  const unknown = ids.find((id) => !known.includes(id));
  if (unknown === undefined) return ids.length === 0 ? all : all.filter(({ id }) => ids.includes(id));
  const hint = didYouMean(unknown, known);
  throw new StartError(`There is no account "${unknown}".${hint ? ` ${hint}` : more}`);
}

/** Services side by side, and the accounts of each in turn. */
function examineAll(patients: Patient[], examiner: Examiner, parts: Parts): Promise<Report[]> {
  const turns = new Map<string, Promise<unknown>>();
  return Promise.all(
    patients.map(({ id, service, user, open }) => {
      const report = Promise.resolve(turns.get(service)).then(async (): Promise<Report> => {
        const account = await open();
        const finding: Finding =
          typeof account === 'string'
            ? { verdict: 'unusable', message: account }
            : await examiner.examine(account, parts);
        return { account: id, service, user, ok: isHealthy(finding), ...finding };
      });
      turns.set(service, report);
      return report;
    }),
  );
}

function format({ account, service, user, ok, message, said, fix }: Report): Line[] {
  const name = `${account}${account === service ? '' : ` at ${service}`}${user ? `, of ${user}` : ''}`;
  return [
    [ok ? ['green', 'ok    '] : ['red', 'FAIL  '], ['bold', name], `: ${message}`],
    ...(fix ? [`      ${fix}`] : []),
    ...(said ? [[['dim', `      Reported: ${said}`]] satisfies Line] : []),
  ];
}
