import { expect, test } from 'vitest';
import { service } from './cli/started.ts';
import { freePort } from './support/free-port.js';

test('a port that is in use, or was given out and is not in use yet, is not given out', async () => {
  const taken = [await freePort(), Number(new URL(await service(() => {})).port)];
  for (const port of taken) await expect(freePort(() => port)).rejects.toThrow('No free port');
});
