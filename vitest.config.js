import { defineConfig } from 'vitest/config';

/** These run on SQLite and the process's own state, and again on Postgres and Redis. */
const ON_BOTH = ['test/portfolio/**/*.test.ts', 'test/state/contract/*.test.ts'];
const ONLY_ON_SERVERS = ['test/cluster/*.test.ts'];

const projects = [{ name: 'alone', include: ['test/**/*.test.ts'], exclude: ONLY_ON_SERVERS }];
if (process.env.TEST_DATABASE_URL && process.env.TEST_REDIS_URL) {
  projects.push({ name: 'servers', include: [...ON_BOTH, ...ONLY_ON_SERVERS], env: { TEST_BACKEND: 'servers' } });
} else {
  process.once('exit', () => {
    console.error(`Left out, for want of Postgres and Redis: ${ONLY_ON_SERVERS}, and the second run of`);
    console.error(`${ON_BOTH.join(' and ')}. "npm run test:all" starts both and runs everything.`);
  });
}

/** Most isolates of a test are gone before optimized code has paid for itself. Later releases of V8 lack this flag. */
const OPTIMIZE_LATER = process.versions.node.startsWith('20.') ? ['--interrupt-budget=1000000'] : [];

const common = {
  // Tests run the built product as Node loads it, with its worker and its isolate.
  server: { deps: { external: [/\/dist\//] } },
  execArgv: ['--no-node-snapshot', ...OPTIMIZE_LATER],
  // Files share their worker's loaded and warmed-up code, which saves a third of the time. Each must undo what it changes.
  isolate: false,
  setupFiles: ['test/support/scratch.ts'],
  testTimeout: 60_000 * Number(process.env.FUZZ_SCALE ?? 1),
  hookTimeout: 120_000,
};

export default defineConfig({
  test: { maxWorkers: 3, projects: projects.map((project) => ({ test: { ...common, ...project } })) },
});
