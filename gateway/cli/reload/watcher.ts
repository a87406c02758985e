// The process in which `--watch` watches and compiles a running gateway's files. It ends with the gateway, however that ends.
import { setFlagsFromString } from 'node:v8';
import { Recall } from '../../compile/cache/recall.js';
import { Alarm } from './alarm.js';
import type { Brief, ToWatcher } from './protocol.js';
import { type Found, readAgain } from './read-again.js';
import { WatchedFiles } from './watched-files.js';

const POLL_MS = 250;
const RETRY_MS = 1000;

const files = new WatchedFiles();
const alarm = new Alarm();
const recall = new Recall();
let asked = false;

async function follow(brief: Brief): Promise<never> {
  for (;;) {
    asked = false;
    const found = await files.readWhole(() => readAgain(brief, recall));
    process.send?.(found.reading, undefined, undefined, () => {});
    await awaitChange(brief, found);
  }
}

async function awaitChange(brief: Brief, { reading, inputs, early }: Found): Promise<void> {
  alarm.listenAround(inputs.map(([path]) => path));
  for (let triedAt = performance.now(); !asked && !(await files.changed()); await alarm.sleep(POLL_MS)) {
    if (!early || performance.now() - triedAt < RETRY_MS) continue;
    if (String((await readAgain(brief, recall)).reading.remarks) !== String(reading.remarks)) return;
    triedAt = performance.now();
  }
}

// V8 would spend longer on optimising the compiler than on running it, on a core that the gateway may need. The flag
// holds for a whole process, which is why this is not a thread. The RAML parser's thread runs long enough to gain.
setFlagsFromString('--no-opt');
process.on('worker', (parser) => {
  setFlagsFromString('--opt');
  parser.once('exit', () => setFlagsFromString('--no-opt'));
});
// These are for the gateway, but a whole process group may be sent them.
for (const signal of ['SIGHUP', 'SIGINT', 'SIGTERM']) process.on(signal, () => {});
if (!process.connected) process.exit();
process.on('disconnect', () => process.exit());
process.on('message', (order: ToWatcher) => {
  if (order !== 'read') return void follow(order);
  asked = true;
  alarm.ring();
});
