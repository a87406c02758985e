const RELAUNCHED = 'RAML_BRIDGE_RELAUNCHED';

/** Runs Node again with `args`: in this very process where Node can do that, or else as a child. It never returns. */
export async function relaunch(args) {
  if (process.execve && process.platform !== 'win32') {
    process.execve(process.execPath, [process.execPath, ...args], process.env);
  }

  const { spawn } = await import('node:child_process');
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'];
  // On Windows `kill` ends a process outright, and the console gives Ctrl-C to the child by itself.
  for (const signal of signals) process.on(signal, () => process.platform === 'win32' || child.kill(signal));
  const child = spawn(process.execPath, args, {
    stdio: ['inherit', 'inherit', 'inherit', 'ipc'],
    env: { ...process.env, [RELAUNCHED]: '1' },
  });
  child.on('error', (error) => {
    console.error(`raml-bridge could not start Node: ${error.message}`);
    process.exit(1);
  });
  child.on('exit', (code, signal) => {
    if (!signal) process.exit(code);
    process.exitCode = 1;
    process.removeAllListeners(signal);
    process.kill(process.pid, signal);
  });
  await new Promise(() => {});
}

/** In the child of `relaunch`, dies with the parent, which cannot pass SIGKILL on. Says whether this is that child. */
export function followParent() {
  if (!process.env[RELAUNCHED] || !process.send) return false;
  delete process.env[RELAUNCHED];
  const die = () => process.kill(process.pid, 'SIGKILL');
  if (!process.connected) die();
  process.once('disconnect', die);
  process.channel.unref();
  return true;
}

/** npx passes SIGTERM to a shell, and some shells die of it without passing it on. Their death then counts as the signal. */
export function followNpx() {
  const { npm_lifecycle_event: event, npm_lifecycle_script: command = '' } = process.env;
  if (event !== 'npx' || !/^["']?raml-bridge["']?$/.test(command)) return;
  const shell = process.ppid;
  const timer = setInterval(() => {
    if (process.ppid === shell) return;
    clearInterval(timer);
    process.kill(process.pid, 'SIGTERM');
  }, 100).unref();
}
