import { afterAll, expect, test } from 'vitest';
import { freePort } from '../support/free-port.js';
import { fixtureConfig, shippedConfig } from './contenders/bridge.js';
import { Lab } from './lab/lab.js';
import { parserFilesLoaded } from './lab/parser-files.js';

const lab = new Lab();
afterAll(() => lab.close());

test('a cold start loads the RAML parser, and the next start does not, in any thread', async () => {
  const config = fixtureConfig(lab, `http://127.0.0.1:${await freePort()}`);
  expect(await parserFilesLoaded(lab, config)).toBeGreaterThan(0);
  expect(await parserFilesLoaded(lab, config)).toBe(0);
});

test("the shipped API's first start does not load the RAML parser", async () => {
  expect(await parserFilesLoaded(lab, shippedConfig(lab))).toBe(0);
});
