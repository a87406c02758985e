import { spawn } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { get } from './http.js';

const START_LIMIT_MS = 300_000;

/** Owns a run's servers and files, so that one call removes them all. */
export class Lab {
  #root = mkdtempSync(join(tmpdir(), 'raml-bridge-bench-'));
  #servers = new Set();
  #pin;

  /** `pin` is what goes before a command to keep it on the gateway's core. */
  constructor(pin = []) {
    this.#pin = pin;
  }

  folder(name) {
    return mkdtempSync(join(this.#root, `${name}-`));
  }

  /**
   * Starts a server with its output going to a file, and waits for a 200 from `readyPath`.
   * It gets no more of the environment than `env`, so a proxy setting cannot take its traffic off loopback.
   */
  async serve({ command, port, readyPath, env = {}, pinned = true }) {
    const [program, ...args] = pinned ? [...this.#pin, ...command] : command;
    const logFile = join(this.folder('log'), 'output.log');
    const log = openSync(logFile, 'a');
    const spawnedAt = performance.now();
    // In a process group of its own, so that its children can be counted and ended with it.
    const child = spawn(program, args, {
      detached: true,
      stdio: ['ignore', log, log],
      env: { PATH: process.env.PATH, ...env },
    });
    closeSync(log);

    let running = true;
    const ended = new Promise((resolve) => child.once('exit', resolve).once('error', resolve)).then(() => {
      running = false;
    });
    const server = {
      url: `http://127.0.0.1:${port}`,
      group: child.pid,
      logFile,
      stop: async () => {
        if (this.#servers.delete(server)) killGroup(child.pid);
        await ended;
      },
    };
    this.#servers.add(server);

    while ((await get(server.url + readyPath).catch(() => undefined))?.status !== 200) {
      if (!running || performance.now() - spawnedAt > START_LIMIT_MS) {
        throw new Error(`A server did not start\n${command.join(' ')}\n${readFileSync(logFile, 'utf8').slice(-2000)}`);
      }
      await sleep(2);
    }
    return Object.assign(server, { startMs: performance.now() - spawnedAt });
  }

  async stopServers() {
    await Promise.all([...this.#servers].map((server) => server.stop()));
  }

  /** Synchronous, so that it can run while the process exits. */
  close() {
    for (const { group } of this.#servers) killGroup(group);
    this.#servers.clear();
    rmSync(this.#root, { recursive: true, force: true, maxRetries: 3 });
  }
}

function killGroup(pid) {
  if (pid === undefined) return;
  try {
    process.kill(-pid, 'SIGKILL');
  } catch (error) {
    if (error.code !== 'ESRCH') throw error;
  }
}
