import type { Server } from 'node:http';
import { type AddressInfo, isIPv6 } from 'node:net';
import type { FastifyInstance } from 'fastify';
import type { Config } from '../config/config.js';
import { StartError } from '../start-error.js';
import { isSecure } from './tls.js';
import type { Traffic } from './traffic.js';

const ADVICE: Record<string, [advice: string, flag: string]> = {
  EADDRINUSE: ['the port is in use. Stop what is using it, or choose another', '--port'],
  EACCES: ['this user may not open that port. Choose one above 1023', '--port'],
  EADDRNOTAVAIL: ['this machine does not have that address. Choose another', '--host'],
  ENOTFOUND: ['that host name is not known. Choose another', '--host'],
  EAI_AGAIN: ['that host name could not be looked up. Choose another', '--host'],
};

/** Gives the URL that it listens on. `setting` says where the config has an address that no flag can change. */
export async function listen(
  app: { server: Server; listen(address: Config['listen']): Promise<unknown> },
  { host, port }: Config['listen'],
  setting?: string,
): Promise<string> {
  const name = isIPv6(host) ? `[${host}]` : host;
  try {
    await app.listen({ host, port });
  } catch (error) {
    const [advice, flag] = ADVICE[(error as NodeJS.ErrnoException).code ?? ''] ?? [];
    const where = setting ? `in ${setting}` : `with ${flag}`;
    throw advice ? new StartError(`Cannot listen on ${name}:${port}: ${advice} ${where}.`) : error;
  }
  return `${isSecure(app.server) ? 'https' : 'http'}://${name}:${(app.server.address() as AddressInfo).port}`;
}

/** Whether everything finished in time. What has not is cut off. */
export async function stop(apps: FastifyInstance[], traffic: Traffic, drainMs: number): Promise<boolean> {
  const closed = Promise.all(apps.map((app) => app.close()));
  let timer: NodeJS.Timeout | undefined;
  const overdue = new Promise<false>((resolve) => {
    timer = setTimeout(resolve, drainMs, false);
  });
  const finished = await Promise.race([traffic.drain().then(() => true), overdue]);
  clearTimeout(timer);
  for (const app of apps) app.server.closeAllConnections();
  await closed;
  return finished;
}
