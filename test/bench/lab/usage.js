import { readFileSync } from 'node:fs';

/** Resident memory in MB of a server and the processes that it has started: now, and at its highest so far. */
export function memoryOf(server) {
  const statuses = family(server.group).map((pid) => readFileSync(`/proc/${pid}/status`, 'utf8'));
  const total = (field) =>
    statuses.reduce((sum, status) => sum + Number(new RegExp(`^${field}:\\s*(\\d+) kB`, 'm').exec(status)[1]), 0) /
    1024;
  return { now: total('VmRSS'), peak: total('VmHWM') };
}

/** The processor time that they have used. Linux counts it in hundredths of a second. */
export function cpuSecondsOf(server) {
  const ticks = family(server.group).flatMap((pid) =>
    readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ').at(-1).split(' ').slice(11, 13),
  );
  return ticks.reduce((sum, count) => sum + Number(count), 0) / 100;
}

function family(pid) {
  const children = readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').match(/\d+/g) ?? [];
  return [pid, ...children.flatMap(family)];
}
