import { defineConfig } from 'vitest/config';

/** These run on SQLite and the process's own state, and again on Postgres and Redis. */
const ON_BOTH = ['test/portfolio/**/*.test.ts', 'test/state/contract/*.test.ts'];
const ONLY_ON_SERVERS = ['test/cluster/*.test.ts'];

const hasServers = Boolean(process.env.TEST_DATABASE_URL && process.env.TEST_REDIS_URL);
if (!hasServers) {
  const leftOut = `Left out, for want of Postgres and Redis: ${ONLY_ON_SERVERS}, and the second run of ${ON_BOTH.join(' and ')}.`;
  process.once('exit', () => console.log(`${leftOut}\n"npm run test:all" starts the servers and runs everything.`));
}

const alone = { name: 'alone', include: ['test/**/*.test.ts'], exclude: ONLY_ON_SERVERS };
const servers = { name: 'servers', include: [...ON_BOTH, ...ONLY_ON_SERVERS], env: { TEST_BACKEND: 'servers' } };

export default defineConfig({
  test: {
    projects: (hasServers ? [alone, servers] : [alone]).map((test) => ({ extends: true, test })),
    // Tests run the built product as Node loads it, with its worker and its isolate.
    server: { deps: { external: [/\/dist\//] } },
    execArgv: ['--no-node-snapshot'],
    maxWorkers: 2,
    testTimeout: 60_000,
    hookTimeout: 120_000,
  },
});
