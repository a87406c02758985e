import { keyPlaces, needsKey } from '../access/key-places.js';
import { didYouMean } from '../files/did-you-mean.js';
import { hasPortfolio } from '../pipeline/built-in.js';
import type { Plan } from '../plan/plan.js';
import type { Service } from '../plan/service.js';
import { unmetChoice } from './credential-sets.js';
import { FILE_START, type Problems } from './problems.js';
import type { AccountSource } from './read-accounts.js';
import type { ConfigSource } from './read-config.js';
import { isUnder, type ListenerSource } from './read-listeners.js';

export function checkAgainstPlan(source: ConfigSource, plan: Plan, problems: Problems): void {
  const declared = new Map(plan.services.map((service) => [service.name, service]));
  const names = [...declared.keys()];

  for (const [name, setting] of source.services) {
    if (!declared.has(name))
      problems.add(setting.keyAt, `No RAML file declares the service "${name}"`, offer(name, names));
    else if (source.config.services[name]?.oauth && !declared.get(name)?.auth?.authorizationCode)
      problems.add(setting.keyAt, `The service "${name}" declares no auth.authorizationCode`, 'Remove its "oauth".');
  }
  checkAccounts(source.accounts, plan, problems);
  for (const service of plan.services) checkAddress(source, service, problems);
  for (const listener of source.listeners) checkListener(listener, plan, problems);
  checkMasterKey(source, plan, problems);
  if (source.config.keys.length === 0) warnOfLockedRoutes(source, plan, problems);
  else warnOfUnusedKeys(source, plan, problems);
}

export function checkAccounts(accounts: AccountSource[], { services }: Plan, problems: Problems): void {
  const names = services.map(({ name }) => name);
  for (const entry of accounts) {
    const service = services.find(({ name }) => name === entry.account.service);
    const { at, written } = entry.fields.service ?? entry.item;
    if (service) checkAccount(entry, service, problems);
    else problems.add(at, `No RAML file declares the service "${written}"`, offer(entry.account.service, names));
  }
}

function checkAccount(
  { account, item, fields, credentials }: AccountSource,
  service: Service,
  problems: Problems,
): void {
  const known = service.credentials.map(({ name }) => name);
  for (const [name, setting] of credentials) {
    if (known.includes(name)) continue;
    problems.add(setting.keyAt, `The service "${service.name}" has no credential "${name}"`, offer(name, known));
  }
  for (const { name, required, description } of service.credentials) {
    if (!required || Object.hasOwn(account.credentials, name)) continue;
    const empty = credentials.get(name);
    const message = empty ? `${empty.name} is empty` : `${item.name} needs the credential "${name}"`;
    problems.add((empty ?? fields.credentials ?? item).at, message, description && `${name}: ${description.trim()}`);
  }
  const choices = unmetChoice(service, account.credentials);
  if (choices) problems.add((fields.credentials ?? item).at, `${item.name} needs exactly one of these: ${choices}`);
  if (account.sandbox && !service.sandboxUrl) {
    const message = `The service "${service.name}" declares no sandboxUrl`;
    problems.add((fields.sandbox ?? item).at, message, 'Without "sandbox: true" the account uses the live service.');
  }
}

function checkAddress({ config, fields, services }: ConfigSource, service: Service, problems: Problems): void {
  if (service.baseUrl || config.services[service.name]?.baseUrl) return;
  const accounts = config.accounts.filter((account) => account.service === service.name);
  if (accounts.length > 0 && accounts.every((account) => account.sandbox)) return;
  problems.add(
    (services.get(service.name) ?? fields.services)?.keyAt ?? FILE_START,
    `The service "${service.name}" has no baseUrl, in its RAML file or here`,
    `Add it: services: { ${service.name}: { baseUrl: "https://…" } }`,
  );
}

/** Each node would otherwise make a key of its own. */
function checkMasterKey({ config, fields }: ConfigSource, plan: Plan, problems: Problems): void {
  if (!config.database || config.masterKeys || !hasPortfolio(plan)) return;
  problems.add(
    fields.database?.keyAt ?? FILE_START,
    'With "database", the config needs a "masterKey", the same on every node',
    'Make one with "openssl rand -hex 32", and keep it apart from the backups of the database.',
  );
}

function checkListener({ paths }: ListenerSource, { routes }: Plan, problems: Problems): void {
  const tops = [...new Set(routes.map(({ path }) => `/${path.split('/')[1] ?? ''}`))];
  for (const [path, setting] of paths) {
    if (routes.some((route) => isUnder(path, route.path))) continue;
    problems.add(setting.at, `No route is at or beneath ${setting.written}`, offer(path, tops));
  }
}

function warnOfLockedRoutes({ fields }: ConfigSource, plan: Plan, problems: Problems): void {
  const locked = plan.routes.filter((route) => needsKey(route, plan));
  if (locked.length === 0 || hasPortfolio(plan)) return;
  problems.add(
    fields.keys?.keyAt ?? FILE_START,
    `No key is configured, so ${locked.length === 1 ? '1 route' : `${locked.length} routes`} can only answer 401`,
    `Add one: keys: [{ name: admin, key: "\${ADMIN_KEY}" }]`,
    'warning',
  );
}

/** Whoever lists keys believes that the API is closed. */
function warnOfUnusedKeys({ fields }: ConfigSource, plan: Plan, problems: Problems): void {
  if (plan.routes.some((route) => keyPlaces(route, plan).length > 0)) return;
  problems.add(
    fields.keys?.keyAt ?? FILE_START,
    'No route checks these keys, so the gateway lets every caller through',
    'Put (x-proxy-auth) on a security scheme, and name that scheme in securedBy.',
    'warning',
  );
}

function offer(name: string, known: string[]): string {
  return didYouMean(name, known) ?? (known.length > 0 ? `Declared are: ${known.join(', ')}.` : 'None is declared.');
}
