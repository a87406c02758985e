import { execFileSync } from 'node:child_process';
import { onTestFinished } from 'vitest';
import { BIN, launch, urlOf } from '../cli/binary.js';
import { send } from '../support/client.js';

/** `prlimit` is Linux's. */
export const ON_LINUX = process.platform === 'linux';

/** `serve` as one process, under `limits`, which are flags of `prlimit`. */
export async function serveIn(cwd, limits = []) {
  const command = [process.execPath, '--no-node-snapshot', BIN, 'serve', '--port', '0'];
  const [program, ...args] = limits.length > 0 ? ['prlimit', ...limits, ...command] : command;
  const launched = launch(program, args, { cwd });
  const url = await urlOf(launched);
  const { pid } = launched.child;
  return {
    ...launched,
    url,
    send: (method, path, options) => send(url, method, path, options),
    setLimit: (flag) => execFileSync('prlimit', ['--pid', String(pid), flag]),
  };
}

export async function serveForTest(cwd) {
  const gateway = await serveIn(cwd);
  onTestFinished(() => gateway.kill());
  return gateway;
}
