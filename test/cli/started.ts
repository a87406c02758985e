import { once } from 'node:events';
import { createServer } from 'node:http';
import { onTestFinished } from 'vitest';
import { BIN, launch, urlOf } from './binary.js';

/** A command that serves on a free port until the test ends. */
export async function started(args, options = {}) {
  const launched = launch(process.execPath, [BIN, ...args, '--port', '0'], options);
  onTestFinished(() => launched.kill());
  return { ...launched, url: await urlOf(launched) };
}

/** A service on loopback until the test ends. */
export async function service(handler) {
  const server = createServer(handler).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => {
    server.close().closeAllConnections();
  });
  return `http://127.0.0.1:${Object(server.address()).port}`;
}
