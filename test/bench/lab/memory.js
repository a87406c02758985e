import { readFileSync } from 'node:fs';

/** Resident memory in MB of a server and the processes that it has started: now, and at its highest so far. */
export function memoryOf(server) {
  const statuses = family(server.group).map((pid) => readFileSync(`/proc/${pid}/status`, 'utf8'));
  const total = (field) =>
    statuses.reduce((sum, status) => sum + Number(new RegExp(`^${field}:\\s*(\\d+) kB`, 'm').exec(status)[1]), 0) /
    1024;
  return { now: total('VmRSS'), peak: total('VmHWM') };
}

function family(pid) {
  const children = readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').match(/\d+/g) ?? [];
  return [pid, ...children.flatMap(family)];
}
