import { availableParallelism } from 'node:os';
import { Command, InvalidArgumentError, Option } from 'commander';
import { parseHost, parsePort } from '../config/read-values.js';
import { packageVersion } from '../files/package-root.js';
import { declareAuthoringCommands } from './authoring-commands.js';
import { declareClientCommands } from './client/commands.js';
import { reportFailure } from './report-failure.js';
import { declareUsersCommands } from './users-commands.js';

const MOST_WORKERS = 256;

/**
 * Runs one command and sets the exit code. Each is loaded only when it is asked for, to keep a start quick.
 * `needSandbox` returns if this Node can run scripts, and otherwise begins the command anew in one that can.
 */
export async function main(args: string[], needSandbox: () => Promise<void>): Promise<void> {
  for (const stream of [process.stdout, process.stderr]) {
    // A reader such as `head` may leave at any time.
    stream.on('error', (error: NodeJS.ErrnoException) => error.code === 'EPIPE' || reportWriteError(stream, error));
  }
  try {
    await program(args, needSandbox).parseAsync(args, { from: 'user' });
  } catch (error) {
    reportFailure(error);
  }
}

function reportWriteError(stream: NodeJS.WriteStream, error: Error): void {
  if (stream === process.stdout) reportFailure(error);
  process.exitCode = 1;
}

function program(args: string[], needSandbox: () => Promise<void>): Command {
  const config = () =>
    new Option('--config <file>', 'the config file').default('raml-bridge.yaml').argParser(checked('a path', filled));
  const port = (fallback: string) =>
    new Option('--port <number>', `the port to listen on; 0 takes a free one (default: ${fallback})`).argParser(
      checked('a number from 0 to 65535', parsePort),
    );

  const root = new Command('raml-bridge')
    .description('An API gateway whose program is its RAML documentation.')
    .version(packageVersion(), '--version', 'print the version')
    .showHelpAfterError('Add --help to see the usage.');

  root
    .command('serve')
    .description('run the gateway')
    .addOption(config())
    .addOption(port('from the config, or 8080'))
    .option(
      '--host <address>',
      'the address to listen on (default: from the config, or 127.0.0.1)',
      checked('a host name or an IP address', parseHost),
    )
    .option(
      '--workers <number>',
      'how many processes serve; "auto" is one for each core (default: 1)',
      checked(`"auto", or a number from 1 to ${MOST_WORKERS}`, parseWorkers),
    )
    .option('--watch', 'reload when the config or a file of the API changes')
    .action(async (options) => (await import('./serve.js')).serve(options));
  root
    .command('demo')
    .description('run the shipped domain API on simulated vendors')
    .addOption(port('8080, or a free one'))
    .action(async (options) => (await import('./demo.js')).demo(options));
  root
    .command('simulate')
    .description('run the simulator of one vendor, and print an account for it')
    .argument('<vendor>', 'its service name')
    .addOption(port('a free one'))
    .option('--empty', 'start without sample data')
    .option('--no-rate-limit', "lift the vendor's own rate limits")
    .option('--json', 'print one line of JSON')
    .action(async (vendor, options) => (await import('./simulate.js')).simulate(vendor, options));
  root
    .command('check')
    .description('print the problems of the config and the RAML files')
    .addOption(config())
    .option('--json', 'print JSON')
    .option('--strict', 'fail on warnings too')
    .action(async (options) => (await import('./check.js')).check(options));
  root
    .command('routes')
    .description('list each route, where it goes and what passes')
    .addOption(config())
    .option('--json', 'print JSON')
    .action(async (options) => (await import('./routes.js')).routes(options));
  root
    .command('docs')
    .description('write the documentation as static files')
    .addOption(config())
    .requiredOption('--out <dir>', 'the folder to write to', checked('a path', filled))
    .action(async (options) => (await import('./docs.js')).docs(options));
  root
    .command('init')
    .description('write a small working spec, extension and config')
    .argument('[dir]', 'the folder to write to', checked('a path', filled), '.')
    .action(async (dir) => (await import('./init.js')).init(dir));
  declareAuthoringCommands(root, config);
  declareUsersCommands(root, config);
  root
    .command('master-key')
    .description('manage the key under which stored credentials are encrypted')
    .command('rotate')
    .description('encrypt them under a new master key')
    .addOption(config())
    .action(async (options) => (await import('./master-key.js')).rotate(options));
  declareClientCommands(root, args, needSandbox);
  return root;
}

function checked<T>(expected: string, parse: (text: string) => T | undefined): (text: string) => T {
  return (text) => {
    const value = parse(text);
    if (value === undefined) throw new InvalidArgumentError(`It must be ${expected}.`);
    return value;
  };
}

function parseWorkers(text: string): number | undefined {
  if (text === 'auto') return availableParallelism();
  return /^[1-9]\d*$/.test(text) && Number(text) <= MOST_WORKERS ? Number(text) : undefined;
}

function filled(text: string): string | undefined {
  return text || undefined;
}
