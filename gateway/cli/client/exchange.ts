// Not undici, which costs a command more time to load and warm up than all the rest of its run.
import { once } from 'node:events';
import type { IncomingHttpHeaders, IncomingMessage } from 'node:http';
import { text } from 'node:stream/consumers';
import { Failure } from './failure.js';

interface Outgoing {
  method: string;
  /** Sent as it is. */
  path: string;
  headers: Record<string, string>;
  body?: string;
  /** How long the gateway may say nothing. 0 is for ever. */
  silenceMs: number;
}

const CONNECT_MS = 10_000;
/** Probes keep a router from forgetting the connection of a long write. */
const PROBE_MS = 60_000;

/**
 * One request, on a connection of its own: one that idled while the user read a plan could break under the write.
 * It fails as `unreachable` only if nothing was sent.
 */
export async function exchange(
  base: URL,
  { body, silenceMs, ...outgoing }: Outgoing,
): Promise<{ status: number; headers: IncomingHttpHeaders; text: string }> {
  const secure = base.protocol === 'https:';
  const { request } = await (secure ? import('node:https') : import('node:http'));
  const sent = request(base, { ...outgoing, agent: false, timeout: CONNECT_MS });
  // A gateway that is asked to close does so as it refuses a large body, and the upload breaks before its answer is read.
  sent.setHeader('connection', 'keep-alive');
  let connected = false;
  let fault: Error | undefined;
  sent.on('socket', (socket) =>
    socket.once(secure ? 'secureConnect' : 'connect', () => {
      connected = true;
      socket.setKeepAlive(true, PROBE_MS).setTimeout(silenceMs);
    }),
  );
  sent.on('timeout', () => sent.destroy(new Error('no answer in time')));
  // Once the answer has begun, its own error says only "aborted".
  sent.on('error', (error) => (fault ??= error));

  try {
    const response: IncomingMessage = (await once(sent.end(body), 'response'))[0];
    return { status: response.statusCode ?? 0, headers: response.headers, text: await text(response) };
  } catch (error) {
    const { code, message } = (fault ?? error) as NodeJS.ErrnoException;
    if (connected) throw new Failure('connection-lost', `The connection to ${base.origin} broke (${message || code}).`);
    throw new Failure('unreachable', `Cannot connect to ${base.origin} (${code ?? message}).`, {}, [adviceOn(code)]);
  } finally {
    sent.destroy();
  }
}

function adviceOn(code = ''): string {
  if (/SELF_SIGNED|UNABLE_TO_(?:VERIFY|GET_ISSUER)/.test(code))
    return "Its certificate is not trusted. Name your authority's certificate file in NODE_EXTRA_CA_CERTS.";
  return 'Check the URL and that the gateway runs, or use --config, which needs no server.';
}
