import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { CpuWatch } from '#sandbox/cpu-watch.js';
import { until } from '../support/until.js';

test('a run is charged its share of processor time, and nothing for the time that it waits', async () => {
  const used = { user: 0, system: 0 };
  const cpuUsage = vi.spyOn(process, 'cpuUsage').mockImplementation(() => ({ ...used }));
  onTestFinished(() => cpuUsage.mockRestore());
  const watch = new CpuWatch();
  const overrun = vi.fn();
  const stop = watch.watch(5, overrun);
  const stopOther = watch.watch(60_000, () => {});

  await until(() => cpuUsage.mock.calls.length >= 4);
  used.user = 9000;
  await sleep(80);
  expect(overrun).not.toHaveBeenCalled();
  used.system = 1000;
  await until(() => overrun.mock.calls.length === 1);
  stop();
  stopOther();
});
