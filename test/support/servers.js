// A Postgres and a Redis of one's own, on loopback. Plain JavaScript, because scripts/servers.js uses it outside the test runner.

import { execFile, execFileSync, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { freePort } from './free-port.js';

/** Debian keeps Postgres's programs off the PATH. */
const DEBIAN = '/usr/lib/postgresql';

function find(program) {
  const versions = existsSync(DEBIAN) ? readdirSync(DEBIAN).sort((a, b) => b - a) : [];
  const folders = [...process.env.PATH.split(delimiter), ...versions.map((version) => join(DEBIAN, version, 'bin'))];
  const path = folders.map((folder) => join(folder, program)).find((file) => existsSync(file));
  if (!path) throw new Error(`${program} is not installed. Debian's packages are postgresql and redis-server.`);
  return path;
}

/** A server that can be stopped, and started again on its port. */
async function run({ url, dir, program, args, owner, ready, stopSignal }) {
  let child;
  const server = {
    url,
    async start() {
      child = spawn(find(program), args, { ...owner, cwd: dir, stdio: ['ignore', 'pipe', 'pipe'] });
      let output = '';
      await new Promise((resolve, reject) => {
        for (const stream of [child.stdout, child.stderr]) {
          stream.on('data', (text) => {
            output = (output + text).slice(-4000);
            if (ready.test(output)) resolve();
          });
        }
        child.on('error', reject).on('close', () => reject(new Error(`${program} did not start:\n${output}`)));
      });
    },
    /** SIGSTOP makes one that keeps its connections and says nothing. */
    signal: (name) => child.kill(name),
    async stop() {
      if (child?.exitCode === null && child.kill(stopSignal)) await once(child, 'close');
      child = undefined;
    },
    async close() {
      await server.stop();
      rmSync(dir, { recursive: true, force: true });
    },
  };
  await server.start().catch((error) => server.close().then(() => Promise.reject(error)));
  return server;
}

/** It does not wait for the disk, so it is for tests only. */
export async function startPostgres() {
  const initdb = find('initdb');
  const dir = mkdtempSync(join(tmpdir(), 'raml-bridge-postgres-'));
  const password = randomBytes(12).toString('hex');
  writeFileSync(join(dir, 'password'), password);
  // Postgres refuses to run as root.
  const idOf = (flag) => Number(execFileSync('id', [flag, 'nobody']));
  const owner = process.getuid?.() === 0 ? { uid: idOf('-u'), gid: idOf('-g') } : undefined;
  if (owner) for (const path of [dir, join(dir, 'password')]) chownSync(path, owner.uid, owner.gid);
  const setUp = '-D data -U gateway --pwfile password -A scram-sha-256 -E UTF8 --locale C --no-sync'.split(' ');
  await promisify(execFile)(initdb, setUp, { ...owner, cwd: dir });

  const port = await freePort();
  const settings = ['listen_addresses=127.0.0.1', 'unix_socket_directories=', 'fsync=off', 'max_connections=200'];
  return run({
    url: `postgres://gateway:${password}@127.0.0.1:${port}/postgres`,
    dir,
    program: 'postgres',
    args: ['-D', 'data', '-p', port, ...settings.flatMap((setting) => ['-c', setting])],
    owner,
    ready: /ready to accept connections/,
    stopSignal: 'SIGINT',
  });
}

/** It saves nothing, so it comes back empty. */
export async function startRedis() {
  const [port, password] = [await freePort(), randomBytes(12).toString('hex')];
  return run({
    url: `redis://:${password}@127.0.0.1:${port}`,
    dir: mkdtempSync(join(tmpdir(), 'raml-bridge-redis-')),
    program: 'redis-server',
    args: ['--bind', '127.0.0.1', '--port', port, '--requirepass', password, '--save', ''],
    ready: /Ready to accept connections/,
    stopSignal: 'SIGKILL',
  });
}
