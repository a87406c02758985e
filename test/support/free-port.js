import { randomInt } from 'node:crypto';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { createServer } from 'node:net';

/** Below the ports that a system hands out by itself, for port 0 and for outgoing connections. */
const RANGE = [20_000, 32_768];

/**
 * A TCP port for a program that cannot be told port 0. This process keeps the UDP port of the same number until it
 * ends, so that no other caller, here or in another process, is given it meanwhile.
 */
export async function freePort(pick = () => randomInt(...RANGE)) {
  for (let tries = 0; tries < 100; tries++) {
    const port = pick();
    const [claim, probe] = [createSocket('udp4').unref(), createServer()];
    try {
      await once(claim.bind(port, '127.0.0.1'), 'listening');
      await once(probe.listen(port, '127.0.0.1'), 'listening');
      await once(probe.close(), 'close');
      return port;
    } catch (error) {
      claim.close();
      if (error.code !== 'EADDRINUSE') throw error;
    }
  }
  throw new Error('No free port was found');
}
