import { expect, test } from 'vitest';
import { launch } from './cli/binary.js';

const config = new URL('../vitest.config.js', import.meta.url);
const SHOW = `import('${config}').then(({ default: { test } }) => console.log(test.projects.map((each) => each.test.name).join()))`;

test.each([
  ['without the servers says what it left out', '', 'alone\n', /^Left out.*test\/cluster.*npm run test:all/s],
  ['with them leaves nothing out', 'given', 'alone,servers\n', /^$/],
])('a test run %s', async (_, url, projects, notice) => {
  const env = { TEST_DATABASE_URL: url, TEST_REDIS_URL: url };
  const { stdout, stderr } = await launch(process.execPath, ['-e', SHOW], { env }).ended;
  expect([stdout, stderr]).toEqual([projects, expect.stringMatching(notice)]);
});
