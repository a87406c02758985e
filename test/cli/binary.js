// Runs the binary as a user does. Plain JavaScript, because the packaging checks use it outside the test runner.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { connect } from 'node:net';
import { fileURLToPath } from 'node:url';
import { until } from '../support/until.js';

export const BIN = fileURLToPath(new URL('../../bin/raml-bridge.js', import.meta.url));

/** Starts a command in a process group of its own, as a terminal does. */
export function launch(command, args, { cwd, env } = {}) {
  const child = spawn(command, args, {
    cwd,
    env: { ...process.env, ...env },
    detached: true,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (text) => {
      output[name] += text;
    });
  }
  let over = false;
  // "close" comes when the pipes do, so only once every process that inherited them has gone.
  const ended = once(child, 'close').then(([code, signal]) => {
    over = true;
    return { code, signal, ...output };
  });
  const signalGroup = (signal) => process.kill(-child.pid, signal);

  return {
    child,
    ended,
    signalGroup,
    async waitFor(pattern, timeoutMs) {
      const find = () => pattern.exec(output.stdout) ?? pattern.exec(output.stderr);
      await until(() => over || find(), timeoutMs).catch(() => {});
      const match = find();
      if (!match) throw new Error(`${pattern} is not in the output:\n${output.stdout}${output.stderr}`);
      return match;
    },
    async kill() {
      try {
        if (!over) signalGroup('SIGKILL');
      } catch (error) {
        if (error.code !== 'ESRCH') throw error;
      }
      await ended;
    },
  };
}

export function run(args, options) {
  return launch(process.execPath, [BIN, ...args], options).ended;
}

export async function urlOf(launched) {
  return (await launched.waitFor(/(https?:\/\/127\.0\.0\.\d+:\d+)[".\n]/))[1];
}

export function isListening(url) {
  const { hostname, port } = new URL(url);
  return new Promise((resolve) => {
    const socket = connect(Number(port), hostname);
    socket.once('error', () => resolve(false));
    socket.once('connect', () => {
      socket.destroy();
      resolve(true);
    });
  });
}

/** Runs a printed `curl` line in a shell, unchanged but for asking for the status. */
export async function curl(line) {
  const { stdout } = await launch('sh', [
    '-c',
    `${line} --silent --noproxy '*' --max-time 30 --write-out '\\n%{http_code}'`,
  ]).ended;
  const end = stdout.lastIndexOf('\n');
  return { status: Number(stdout.slice(end + 1)), body: stdout.slice(0, end) };
}
