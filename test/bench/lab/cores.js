import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { findTool, Missing } from './missing.js';

/** Picks a core for the gateway, and moves this process to another, which the load and the service inherit. */
export function divideCores() {
  const taskset = findTool('taskset');
  const allowed = /^Cpus_allowed_list:\s*(.+)$/m.exec(readFileSync('/proc/self/status', 'utf8'))[1];
  const cores = allowed.split(',').flatMap((range) => range.split('-'));
  const [gateway, load] = [cores[0], cores.at(-1)];
  if (gateway === load) throw new Missing('a second core is needed for the load');
  execFileSync(taskset, ['--all-tasks', '--cpu-list', '--pid', load, String(process.pid)], { stdio: 'ignore' });
  return [taskset, '--cpu-list', gateway];
}
