import { type AddressInfo, isIPv6 } from 'node:net';
import type { FastifyInstance } from 'fastify';
import type { Config } from '../config/config.js';
import { StartError } from '../start-error.js';
import type { Traffic } from './traffic.js';

const ADVICE: Record<string, string> = {
  EADDRINUSE: 'the port is in use. Stop what is using it, or choose another with --port',
  EACCES: 'this user may not open that port. Choose one above 1023 with --port',
  EADDRNOTAVAIL: 'this machine does not have that address. Choose another with --host',
  ENOTFOUND: 'that host name is not known. Choose another with --host',
  EAI_AGAIN: 'that host name could not be looked up. Choose another with --host',
};

/** Gives the URL that it listens on. */
export async function listen(app: FastifyInstance, { host, port }: Config['listen']): Promise<string> {
  const name = isIPv6(host) ? `[${host}]` : host;
  try {
    await app.listen({ host, port });
  } catch (error) {
    const advice = ADVICE[(error as NodeJS.ErrnoException).code ?? ''];
    throw advice ? new StartError(`Cannot listen on ${name}:${port}: ${advice}.`) : error;
  }
  return `http://${name}:${(app.server.address() as AddressInfo).port}`;
}

/** Whether everything finished in time. What has not is cut off. */
export async function stop(app: FastifyInstance, traffic: Traffic, drainMs: number): Promise<boolean> {
  const closed = app.close();
  let timer: NodeJS.Timeout | undefined;
  const overdue = new Promise<false>((resolve) => {
    timer = setTimeout(resolve, drainMs, false);
  });
  const finished = await Promise.race([traffic.drain().then(() => true), overdue]);
  clearTimeout(timer);
  app.server.closeAllConnections();
  await closed;
  return finished;
}
