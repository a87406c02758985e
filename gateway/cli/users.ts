import { startGateway } from '../gateway.js';
import { readBody } from '../portfolio/read-input.js';
import { anyEmail, newUser } from '../portfolio/users/fields.js';
import { describeUser, type UserRow } from '../portfolio/users/roster.js';
import type { Services } from '../portfolio/users/services.js';
import { Problem } from '../problems.js';
import { StartError } from '../start-error.js';
import { loadProject } from './load-project.js';
import { readPassword } from './read-password.js';
import { Terminal } from './terminal.js';

interface Options {
  config: string;
  admin?: boolean;
  json?: boolean;
  yes?: boolean;
}

export function add(given: string, options: Options): Promise<void> {
  return withUsers(options, async ({ roster }, terminal) => {
    const { email } = readBody({ body: { email: given } }, newUser.pick({ email: true }));
    if (await roster.find('email', email)) throw new StartError(`${email} is a user already.`);
    const user = await roster.add({ email, password: await askPassword(), admin: options.admin ?? false });
    terminal.print([`Added ${email}${user.admin ? ', an admin' : ''}.`]);
  });
}

export function list(options: Options): Promise<void> {
  return withUsers(options, async ({ roster }, terminal) => {
    const users = (await roster.list(Number.MAX_SAFE_INTEGER, 0)).rows.map(describeUser);
    terminal.document(users);
    terminal.print(users.map(({ id, email, admin }) => `${id}  ${admin ? 'admin' : 'user '}  ${email}`));
    if (users.length === 0) terminal.tell(['There is no user yet.']);
  });
}

export function password(email: string, options: Options): Promise<void> {
  return withUsers(options, async (users, terminal) => {
    const user = await find(users, email);
    await users.roster.change(user.id, { password: await askPassword() });
    await users.throttle.forget(user.email);
    terminal.print([`${user.email} has a new password, and is signed out. Their keys still work.`]);
  });
}

export function remove(email: string, options: Options): Promise<void> {
  return withUsers(options, async (users, terminal) => {
    const user = await find(users, email);
    const question = `Remove ${user.email}, with their accounts, keys and history?`;
    if (!options.yes && !(process.stdin.isTTY && (await terminal.confirm(question))))
      throw new StartError('Nothing was removed. With --yes it does not ask.');
    await users.remove(user.id);
    terminal.print([`Removed ${user.email}.`]);
  });
}

/** The config's whole gateway is made, since each of its parts has to forget a user who is removed. */
async function withUsers(options: Options, work: (users: Services, terminal: Terminal) => Promise<void>) {
  const { config, plan } = await loadProject(options.config);
  const own = { listen: { host: '127.0.0.1', port: 0 }, listeners: [], keys: [], log: { level: 'silent' as const } };
  const gateway = await startGateway({ config: { ...config, ...own }, plan, background: false });
  try {
    if (!gateway.users) throw new StartError(`${options.config} has no users: it does not serve the domain API.`);
    await work(gateway.users, new Terminal(options.json ?? false));
  } catch (error) {
    throw error instanceof Problem ? new StartError(error.reason ?? error.detail) : error;
  } finally {
    await gateway.close();
  }
}

async function find({ roster }: Services, email: string): Promise<UserRow> {
  const user = await roster.find('email', anyEmail.safeParse(email).data ?? '');
  if (user) return user;
  throw new StartError('No user has this email. "raml-bridge users list" shows them all.');
}

async function askPassword(): Promise<string> {
  return readBody({ body: { password: await readPassword() } }, newUser.pick({ password: true })).password;
}
