import type { Command, Option } from 'commander';

export function declareUsersCommands(root: Command, config: () => Option): void {
  const users = root.command('users').description("manage the users in the config's database");
  const command = (name: string, description: string): Command =>
    users.command(name).description(description).addOption(config());
  const load = () => import('./users.js');

  command('add <email>', 'add a user, with a password from the terminal or from standard input')
    .option('--admin', 'make an admin, as the first user always is')
    .action(async (email, options) => (await load()).add(email, options));
  command('list', 'list the users')
    .option('--json', 'print JSON')
    .action(async (options) => (await load()).list(options));
  command('password <email>', "set a user's password, and end their sessions").action(async (email, options) =>
    (await load()).password(email, options),
  );
  command('remove <email>', 'remove a user and all that is kept for them')
    .option('--yes', 'do not ask')
    .action(async (email, options) => (await load()).remove(email, options));
}
