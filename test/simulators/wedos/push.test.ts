import { expect, test } from 'vitest';
import { startWedos } from '#simulators/wedos/index.js';
import { startService } from '../../support/service.js';

test('a push is a form with the document in "request", sent again until it gets a 200 and no other', async (context) => {
  const [wedos, target] = await Promise.all([startWedos({ pushRetryMs: 5 }), startService()]);
  context.onTestFinished(() => Promise.all([wedos.close(), target.close()]));
  const statuses = [500, 204];
  target.handle((_request, response) => response.writeHead(statuses.shift() ?? 200).end());
  wedos.state.pushUrl = target.url;
  wedos.state.notify({ command: 'ping-async' }, 1001);
  wedos.state.notify({ command: 'ping-async' }, 1000);

  await expect.poll(() => wedos.state.notifications, { timeout: 10_000 }).toEqual([]);
  const sent = target.requests.map(({ text }) => JSON.parse(new URLSearchParams(text).get('request')).notify.code);
  expect(sent).toEqual([1001, 1001, 1001, 1000]);
  expect(target.last.headers['content-type']).toContain('application/x-www-form-urlencoded');
});
