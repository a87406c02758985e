import { connect } from 'node:net';
import { onTestFinished } from 'vitest';

/** A connection on which a test writes its own bytes. `ended` gives all that came back. */
export function wire(url, text = '', open = connect) {
  const socket = open({ port: Number(new URL(url).port), host: '127.0.0.1' });
  onTestFinished(() => void socket.destroy());
  let received = '';
  socket.on('error', () => {}).on('data', (chunk) => (received += chunk.toString('latin1')));
  socket.write(text);
  return { socket, ended: new Promise((resolve) => socket.on('close', () => resolve(received))) };
}
