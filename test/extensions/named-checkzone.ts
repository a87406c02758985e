import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';

const installed = !spawnSync('named-checkzone', ['-v']).error;

/** A test that needs BIND. Only CI must have it. */
export function bindTest(name, run) {
  test(name, ({ skip }) => {
    skip(!installed && !process.env.CI, 'named-checkzone is not installed; it is in the package bind9-utils');
    return run();
  });
}

/** The zone as BIND prints it, once it has accepted the text. `-i local` keeps it from looking up hosts. */
export function loadInBind(zone, text) {
  const folder = mkdtempSync(join(tmpdir(), 'zone-'));
  try {
    const file = join(folder, 'zone');
    writeFileSync(file, text);
    const options = { encoding: 'utf8', maxBuffer: 2 ** 26 };
    const { status, stdout, stderr, error } = spawnSync('named-checkzone', ['-i', 'local', '-D', zone, file], options);
    const complaints = `${error ?? ''}${stderr}`.split('\n').filter((line) => !/check-names|warning|GLUE/.test(line));
    const quoted = (line) => `${line}\n${text.split('\n')[/zone:(\d+):/.exec(line)?.[1] - 1] ?? ''}`;
    expect(status, complaints.map(quoted).join('\n')).toBe(0);
    return stdout;
  } finally {
    rmSync(folder, { recursive: true });
  }
}
