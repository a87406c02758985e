import type { Command, Option } from 'commander';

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
}
