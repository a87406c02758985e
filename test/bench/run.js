// `npm run bench [-- [--quick] [measure...]]`. The method is in docs/performance.md.
import { cpus } from 'node:os';
import { Argument, program } from 'commander';
import { divideCores } from './lab/cores.js';
import { Lab } from './lab/lab.js';
import { Missing } from './lab/missing.js';
import { bodySize } from './measures/body-size.js';
import { day } from './measures/day.js';
import { fanOut } from './measures/fan-out.js';
import { latency } from './measures/latency.js';
import { looping } from './measures/looping.js';
import { memory } from './measures/memory.js';
import { otherWork } from './measures/other-work.js';
import { plans } from './measures/plans.js';
import { portfolio } from './measures/portfolio.js';
import { reload } from './measures/reload.js';
import { routes } from './measures/routes.js';
import { start } from './measures/start.js';
import { streaming } from './measures/streaming.js';
import { throughput } from './measures/throughput.js';
import { vendorCalls } from './measures/vendor-calls.js';
import { exitCode, table, targetRows } from './report.js';

/** A measure takes the lab and the sizes, and gives `{rows, targets}`, with `moreRows` for a second table. */
const MEASURES = {
  throughput,
  latency,
  'other-work': otherWork,
  routes,
  'body-size': bodySize,
  memory,
  looping,
  start,
  reload,
  streaming,
  'fan-out': fanOut,
  'vendor-calls': vendorCalls,
  plans,
  portfolio,
  day,
};

const FULL = {
  rounds: 11,
  seconds: 2,
  warmUpSeconds: 4,
  starts: 9,
  megabytes: 1024,
  routes: 3000,
  requests: 1e6,
  users: 1200,
  hours: 24,
};
const QUICK = {
  rounds: 1,
  seconds: 1,
  warmUpSeconds: 1,
  starts: 1,
  megabytes: 128,
  routes: 30,
  requests: 1e4,
  users: 60,
  hours: 2,
};

program
  .name('npm run bench --')
  .addArgument(new Argument('[measure...]', 'what to measure; all by default').choices(Object.keys(MEASURES)))
  .option('--quick', 'a short run that shows the benchmark works, with figures too rough to quote')
  .parse();
const sizes = program.opts().quick ? QUICK : FULL;

let lab;
process.on('exit', () => lab?.close());
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => process.exit(1));

console.log(`Node ${process.versions.node} on ${cpus()[0]?.model}${sizes === QUICK ? ', quick run' : ''}\n`);
const targets = [];
for (const name of program.args.length > 0 ? program.args : Object.keys(MEASURES)) {
  try {
    lab ??= new Lab(divideCores());
    const result = await MEASURES[name](lab, sizes);
    for (const rows of [result.rows, result.moreRows]) if (rows) console.log(`${table(rows)}\n`);
    targets.push(...result.targets);
  } catch (error) {
    if (!(error instanceof Missing)) console.error(error);
    targets.push({ name, [error instanceof Missing ? 'missing' : 'failed']: error.message });
  }
  await lab?.stopServers();
}
console.log(table(targetRows(targets)));
process.exit(exitCode(targets));
