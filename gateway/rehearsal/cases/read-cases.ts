import { readFileSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { checkAccounts } from '../../config/check-against-plan.js';
import { editEntries } from '../../config/edit-tree.js';
import { parseYaml } from '../../config/parse-yaml.js';
import { FILE_START, Problems } from '../../config/problems.js';
import { readAccounts } from '../../config/read-accounts.js';
import { readKeys } from '../../config/read-keys.js';
import { readBoolean } from '../../config/read-values.js';
import { secretFilesIn } from '../../config/secret-file.js';
import { Setting } from '../../config/setting.js';
import type { Project } from '../../edition.js';
import { decodeText, EncodingError } from '../../files/decode-text.js';
import { accountsWithDefaults, keysWithStandIns } from '../stand-ins.js';
import type { Case, CaseStep } from './case.js';
import { type Known, readCall, readRequest, readResponse } from './read-message.js';

const MAX_BYTES = 16 * 1024 * 1024;
const STEP_KEYS = ['request', 'calls', 'anyOrder', 'response'] as const;

/** Throws a `DiagnosticsError` with every mistake in the file, which it calls `file`. */
export function readCases(path: string, file: string, { config, plan }: Project): Case[] {
  const problems = new Problems(file);
  const tree = editEntries(parseYaml(readText(path, problems), problems), (key, value) => {
    if (key === 'keys') return keysWithStandIns(value);
    return key === 'accounts' ? accountsWithDefaults(value, plan) : value;
  });
  const root = new Setting(tree, { env: {}, files: secretFilesIn(dirname(path)), problems, subject: 'A case file' });
  const fields = root.fields(['accounts', 'keys', 'cases'], ['cases']);
  const own = readAccounts(fields.accounts);
  checkAccounts(own, plan, problems);
  const accounts = fields.accounts ? own.map(({ account }) => account) : config.accounts;
  const keys = fields.keys ? readKeys(fields.keys) : config.keys;
  const known: Known = {
    keys: keys.map(({ name }) => name),
    accounts: accounts.map(({ id }) => id),
    services: plan.services.map(({ name }) => name),
    problems,
  };

  const cases = filledList(fields.cases).map((item): Case => {
    const given = item.fields(['name', 'steps', ...STEP_KEYS], ['name']);
    if (given.name && !given.name.written.trim()) given.name.refuse('must be text');
    for (const key of given.steps ? STEP_KEYS : [])
      given[key]?.refuse('cannot stand beside "steps"', 'Move it into a step.');
    const steps = given.steps
      ? filledList(given.steps).flatMap((step) => readStep(step, step.fields(STEP_KEYS), known))
      : readStep(item, given, known);
    return { name: given.name?.written.trim() ?? '', file, at: item.at, accounts, keys, steps };
  });
  problems.throwIfAny();
  return cases;
}

function readStep(
  item: Setting,
  given: Partial<Record<(typeof STEP_KEYS)[number], Setting>>,
  known: Known,
): CaseStep[] {
  for (const key of ['request', 'response'] as const)
    if (!given[key] && item.kind === 'map') item.refuse(`needs "${key}"`);
  const request = given.request && readRequest(given.request, known);
  const calls = (given.calls?.list() ?? []).flatMap((call) => readCall(call, known));
  const response = given.response && readResponse(given.response, known);
  const anyOrder = readBoolean(given.anyOrder) ?? false;
  return request && response ? [{ at: item.at, ...request, calls, anyOrder, response }] : [];
}

/** An empty one would pass, having tried nothing. */
function filledList(setting: Setting | undefined): Setting[] {
  const items = setting?.list() ?? [];
  if (items.length === 0 && setting?.kind !== 'map') setting?.refuse('is empty');
  return items;
}

function readText(path: string, problems: Problems): string {
  if (statSync(path).size > MAX_BYTES) problems.stop(FILE_START, 'The file is larger than 16MB');
  try {
    return decodeText(readFileSync(path));
  } catch (error) {
    if (!(error instanceof EncodingError)) throw error;
    return problems.stop(error, error.message, error.fix);
  }
}
