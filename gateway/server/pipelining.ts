import type { ServerResponse } from 'node:http';
import type { Socket } from 'node:net';

const QUEUED = Symbol('responses that wait for this socket');

/** Node never closes a pipelined response whose connection ends before its turn, so it would count as running for ever. */
export function closeWithSocket(response: ServerResponse, socket: Socket & { [QUEUED]?: Set<ServerResponse> }): void {
  const queued = socket[QUEUED] ?? new Set();
  if (!socket[QUEUED]) {
    socket[QUEUED] = queued;
    socket.once('close', () => {
      for (const waiting of queued) waiting.destroy().emit('close');
    });
  }
  queued.add(response);
  response.once('socket', () => queued.delete(response));
}
