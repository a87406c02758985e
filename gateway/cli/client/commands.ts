import { type Command, InvalidArgumentError, Option } from 'commander';
import { givenUrl } from './given-url.js';

const ZONE = ['<zone>', "the zone's name"] as const;
const FILE = ['<file>', 'a zone file, a .json file of {items}, or - for standard input'] as const;
const ACCOUNT = ['--account <id>', 'the account to use, where several hold the zone', filled] as const;
const ADAPT = ['--adapt', 'leave out or adjust what the vendor cannot hold, instead of failing'] as const;
const DRIFT = ['--detailed-exitcode', 'exit with 2 if there are changes, and 0 if there are none'] as const;
const NO_PRUNE = ['--no-prune', 'leave the record sets that the source does not name'] as const;
const MAX_ROUND_SECONDS = 3600;

/** Declares the commands that are clients of the domain API. Every start runs this, so it loads none of them. */
export function declareClientCommands(root: Command, args: string[], needSandbox: () => Promise<void>): void {
  const domains = root
    .command('domains')
    .description('list the domains of all accounts')
    .option('--search <text>', 'only names that contain this', filled)
    .option('--account <id>', 'only this account', filled)
    .option('--status <status>', 'active, expired, transferring, pending, suspended or unknown', filled)
    .option('--expires-before <date>', 'only those that expire before this date, as 2030-01-31', filled)
    .option('--sort <field>', 'name, expires_at, status, account or vendor; a leading - reverses', filled)
    .option('--no-cache', 'ask the vendors anew')
    .action(async (options) => (await import('../domains.js')).domains(options));

  const zone = root.command('zone').description('pull, plan, apply or copy a DNS zone');
  zone
    .command('pull')
    .description('save the live zone as a file')
    .argument(...ZONE, filled)
    .argument('[file]', 'a zone file, or a .json file (default: standard output)', filled)
    .option(...ACCOUNT)
    .option('--force', 'replace the file even if that loses comments')
    .action(async (name, file, options) => (await import('../zone-pull.js')).zonePull(name, file, options));
  zone
    .command('plan')
    .description('show what applying a file would change')
    .argument(...ZONE, filled)
    .argument(...FILE, filled)
    .option(...ACCOUNT)
    .option(...NO_PRUNE)
    .option(...ADAPT)
    .option(...DRIFT)
    .action(async (name, file, options) => (await import('../zone-plan.js')).zonePlan(name, file, options));
  const apply = zone
    .command('apply')
    .description('make the live zone what a file says')
    .argument(...ZONE, filled)
    .argument(...FILE, filled)
    .option(...ACCOUNT)
    .option(...ADAPT)
    .action(async (name, file, options) => (await import('../zone-apply.js')).zoneApply(name, file, options));
  const copy = zone
    .command('copy')
    .description('copy a zone to another account')
    .argument(...ZONE, filled)
    .requiredOption('--to <account>', 'the account to copy to', filled)
    .option('--from <account>', 'the account to copy from (default: the one that holds the zone)', filled)
    .option('--dry-run', 'only show the plan')
    .addOption(new Option(DRIFT[0], `with --dry-run: ${DRIFT[1]}`))
    .action(async (name, options) => (await import('../zone-copy.js')).zoneCopy(name, options));

  for (const command of [apply, copy]) addWriteOptions(command);
  for (const command of [domains, ...zone.commands]) {
    addConnectionOptions(command);
    // Before the action, which may read standard input: a new start would find it empty.
    command.hook('preAction', () => (givenUrl(command.opts()) ? undefined : needSandbox()));
  }
  if (args.includes('--json')) for (const command of [domains, zone, ...zone.commands]) reportUsageAsJson(command);
}

function addWriteOptions(command: Command): void {
  command
    .option(...NO_PRUNE)
    .option('-y, --yes', 'do not ask')
    .option('--force', 'go past the guards against risky changes')
    .option('--checksum <checksum>', 'fail unless the plan is still the one that printed this', checksum)
    .option('--no-publish', 'leave the changes pending, at a vendor that stages edits')
    .option('--round-time <seconds>', 'how long one request may write (default: 10, more for a slow zone)', seconds);
}

function addConnectionOptions(command: Command): void {
  command
    .option('--url <url>', 'a running gateway (default: $RAML_BRIDGE_URL)', filled)
    .option('--key <key>', 'a key of that gateway (default: $RAML_BRIDGE_KEY)', filled)
    .addOption(
      new Option('--config <file>', 'use this config, with no server (default with no URL: raml-bridge.yaml)')
        .argParser(filled)
        .conflicts(['url', 'key']),
    )
    .option('--json', 'print one JSON document');
}

function reportUsageAsJson(command: Command): void {
  command.configureOutput({
    outputError(text, write) {
      write(text);
      console.log(JSON.stringify({ code: 'usage', detail: text.replace(/^error: /, '').trim() }, null, 2));
    },
  });
}

/** An empty value is what an unset shell variable gives, and must not pass for none. */
function filled(text: string): string {
  if (text.trim() === '') throw new InvalidArgumentError('It must not be empty.');
  return text;
}

function checksum(text: string): string {
  if (!/^[\da-f]{32}$/.test(text)) throw new InvalidArgumentError('It must be the 32 hex digits that a plan printed.');
  return text;
}

function seconds(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= MAX_ROUND_SECONDS) return Number(text);
  throw new InvalidArgumentError(`It must be a whole number of seconds up to ${MAX_ROUND_SECONDS}.`);
}
