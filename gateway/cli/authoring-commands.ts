import { type Command, Option } from 'commander';

/** The commands that try a spec and its accounts. */
export function declareAuthoringCommands(root: Command, config: () => Option): void {
  root
    .command('test')
    .description('run cases against the spec, with no network')
    .argument('[paths...]', "case files, or folders of *.test.yaml (default: the config's folder)")
    .addOption(config())
    .option('--only <text>', 'run the cases that have this in their name')
    .option('--json', 'print JSON')
    .action(async (paths, options) => (await import('./test.js')).test(paths, options));
  root
    .command('trace')
    .description('show one request at each step, and what was dropped and why')
    .argument('[request...]', 'a method and a path; with --case, where to look for it')
    .addOption(config())
    .option('-H, --header <line>', 'a header, as "Name: value"', (line, lines: string[] = []) => [...lines, line])
    .option('-d, --data <body>', 'the body, or @FILE; JSON unless a header says otherwise')
    .addOption(
      new Option('--as <name>', "send this key of the config's (default: one with every scope)").conflicts('key'),
    )
    .option('--no-key', 'send no key')
    .option('--send-writes', 'really send calls that may change something or spend money')
    .addOption(
      new Option('--case <name>', 'trace a test case, with no network').conflicts([
        'header',
        'data',
        'as',
        'key',
        'sendWrites',
      ]),
    )
    .option('--full', 'do not shorten long values')
    .option('--json', 'print JSON')
    .action(async (words, options) => (await import('./trace.js')).trace(words, options));
  root
    .command('diff')
    .description('list what a change to the spec breaks for callers, and what it newly exposes')
    .argument('<old>', 'a config, a folder that has raml-bridge.yaml, or a .raml file')
    .argument('<new>', 'the same, after the change')
    .addOption(
      new Option('--fail-on <changes>', 'which changes give the exit code 2')
        .choices(['breaking', 'exposing', 'both', 'none'])
        .default('both'),
    )
    .option('--json', 'print JSON')
    .action(async (old, next, options) => (await import('./diff.js')).diff(old, next, options));
  root
    .command('doctor')
    .description('try each account with one harmless read, and say what is wrong')
    .argument('[accounts...]', 'their ids (default: all)')
    .addOption(config())
    .option('--users', 'try the accounts that users have stored too')
    .option('--json', 'print JSON')
    .action(async (ids, options) => (await import('./doctor.js')).doctor(ids, options));
}
