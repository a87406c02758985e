import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { onTestFinished } from 'vitest';

const HEADER = 12;
const TXT = 16;

/** A name server on loopback, until the test ends. It has the short TXT values that `textsOf(name)` gives, and nothing else. */
export async function startResolver(textsOf) {
  const socket = createSocket('udp4').on('message', (query, { port, address }) => {
    const labels = [];
    let at = HEADER;
    for (; query[at] > 0; at += query[at] + 1) labels.push(query.toString('latin1', at + 1, at + 1 + query[at]));
    const texts = query.readUInt16BE(at + 1) === TXT ? textsOf(labels.join('.').toLowerCase()) : [];
    const header = Buffer.from([query[0], query[1], 0x85, 0x80, 0, 1, 0, texts.length, 0, 0, 0, 0]);
    const answers = texts.map((text) =>
      Buffer.from([0xc0, HEADER, 0, TXT, 0, 1, 0, 0, 0, 0, 0, text.length + 1, text.length, ...Buffer.from(text)]),
    );
    socket.send(Buffer.concat([header, query.subarray(HEADER, at + 5), ...answers]), port, address);
  });
  socket.bind(0, '127.0.0.1');
  await once(socket, 'listening');
  onTestFinished(() => {
    socket.close();
  });
  return `127.0.0.1:${socket.address().port}`;
}
