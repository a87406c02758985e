// Starts a throwaway Postgres and Redis, runs a command with their URLs in its environment, and removes them.
// With no command it prints the URLs, and waits for Ctrl-C.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { startPostgres, startRedis } from '../test/support/servers.js';

const [command, ...args] = process.argv.slice(2);
const servers = [];
const stopped = new Promise((resolve) => {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, resolve);
});

try {
  for (const start of [startPostgres, startRedis]) servers.push(await start());
  const urls = { TEST_DATABASE_URL: servers[0].url, TEST_REDIS_URL: servers[1].url };
  if (command) {
    const child = spawn(command, args, { stdio: 'inherit', env: { ...process.env, ...urls } });
    void stopped.then((signal) => child.kill(signal));
    process.exitCode = (await once(child, 'exit'))[0] ?? 1;
  } else {
    for (const [name, url] of Object.entries(urls)) console.log(`export ${name}=${url}`);
    await stopped;
  }
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
} finally {
  await Promise.all(servers.map((server) => server.close()));
}
