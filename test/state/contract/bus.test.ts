import { expect, test } from 'vitest';
import { until } from '../../support/until.js';
import { useNodes } from './nodes.js';

const { a, b } = useNodes();

function listen(node, channel) {
  const heard = [];
  return { heard, stop: node.bus.subscribe(channel, (text) => heard.push(text)) };
}

test('each listener of a channel hears each text once, in order, on either node', async () => {
  const [here, there, elsewhere] = [listen(a, 'error'), listen(b, 'error'), listen(b, 'err*')];
  const texts = ['', 'line\nand "žluť" \0', 'last'];
  for (const text of texts) await a.bus.publish('error', text);
  await until(() => there.heard.includes('last'));
  await b.bus.publish('error', 'reply');
  await until(() => here.heard.includes('reply'));
  expect([here.heard, there.heard, elsewhere.heard]).toEqual([[...texts, 'reply'], [...texts, 'reply'], []]);
});

test('a listener that has left or that throws makes no difference to the others', async () => {
  const gone = listen(b, 'news');
  gone.stop();
  b.bus.subscribe('news', () => {
    throw new Error('no');
  });
  const staying = listen(b, 'news');
  gone.stop();
  await a.bus.publish('news', 'text');
  await until(() => staying.heard.length > 0);
  expect([gone.heard, staying.heard]).toEqual([[], ['text']]);
});
