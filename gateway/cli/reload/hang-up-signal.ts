import { isatty } from 'node:tty';

/** Calls `reload` at each SIGHUP, except the one that says that the terminal has closed: that one stops the process. */
export function onHangUp(reload: () => void): void {
  const terminals = [0, 1, 2].filter(isatty);
  process.on('SIGHUP', () => {
    // Windows sends it for nothing else.
    if (process.platform !== 'win32' && terminals.every(isatty)) reload();
    else process.kill(process.pid, 'SIGTERM');
  });
}
