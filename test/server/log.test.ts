import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { createLog } from '#gateway/server/log.js';
import { logRequest } from '#gateway/server/request-line.js';
import { writeFiles } from '../support/write-files.js';

function linesOf(level, use) {
  const file = join(writeFiles({}), 'gateway.log');
  const log = createLog({ level, file });
  use(log);
  log.flush();
  return readFileSync(file, 'utf8').split('\n').slice(0, -1);
}

const ended = (status, notes = []) => ({
  request: { method: 'GET', url: '/a"\\é?secret' },
  errand: { id: 'r1', notes },
  status,
  ms: 1.26,
});

test('lines of any length and script come out whole and in order', () => {
  const messages = [...Array(500).fill('😀€'.repeat(50)), 'x'.repeat(100_000), '€'.repeat(21_000), 'last'];
  const lines = linesOf('info', ({ logger }) => {
    for (const message of messages) logger.info(message);
  });
  expect(lines.map((line) => JSON.parse(line).msg)).toEqual(messages);
});

test("a request's line is the one that pino writes", () => {
  const [own, pinos] = linesOf('info', (log) => {
    logRequest(log, ended(200, ['a\nb']), String);
    log.logger.warn(
      { request_id: 'r1', method: 'GET', path: '/a"\\é', status: 200, ms: 1.3, reason: 'a\nb' },
      'request',
    );
  }).map((line) => line.replace(/"time":\d{13}/, 'time'));
  expect(own).toBe(pinos);
});

test.each([
  ['info', [30, 40, 50]],
  ['warn', [40, 50]],
  ['error', [50]],
  ['silent', []],
])("at the level %s, requests' lines have the levels %j", (level, levels) => {
  const lines = linesOf(level, (log) => {
    for (const each of [ended(404), ended(200, ['a note']), ended(502)]) logRequest(log, each, String);
  });
  expect(lines.map((line) => JSON.parse(line).level)).toEqual(levels);
});
