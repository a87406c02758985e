import fc from 'fast-check';
import { afterAll, beforeEach, describe, expect, test } from 'vitest';
import { createPost } from '#gateway/portfolio/webhooks/post.js';
import { addressIn, targetGuard } from '#gateway/portfolio/webhooks/targets.js';
import { startService } from '../../support/service.js';

describe('the classifier, which sends nothing', () => {
  const mayReach = targetGuard([]);
  const judge = (host) => mayReach(addressIn(new URL(`http://${host}/`)));

  test.each(
    `127.0.0.1 127.1 2130706433 0x7f000001 0177.0.0.1 127.0.0.1. ①②⑦.0.0.1 %31%32%37.0.0.1 0 10.255.255.255 172.16.0.0 172.31.255.255
    192.168.0.1 169.254.0.1 100.64.0.0 100.127.255.255 192.0.0.1 198.19.0.1 224.0.0.1 255.255.255.255
    [::] [::1] [0:0:0:0:0:0:0:1] [::ffff:127.0.0.1] [::ffff:a00:1] [::127.0.0.1] [::ffff:0:a00:1] [64:ff9b::a00:1] [64:ff9b:1::1]
    [2002:7f00:1::] [2001::1] [2001:db8::1] [fc00::1] [FD12::1] [fe80::1] [fec0::1] [ff02::1]`.split(/\s+/),
  )('%s is refused', (host) => expect(judge(host)).toBe(false));

  test.each('9.255.255.255 11.0.0.0 172.15.255.255 172.32.0.0 100.128.0.0 [2a00::1] [64:ff9b::b00:1]'.split(' '))(
    '%s is public',
    (host) => expect(judge(host)).toBe(true),
  );

  test('no IPv6 wrapping makes a refused IPv4 address reachable', () => {
    const inside = fc.tuple(fc.constantFrom(0, 10, 127), fc.nat(255), fc.nat(255), fc.nat(255));
    const wrapping = fc.constantFrom('::', '::ffff:', '::ffff:0:', '64:ff9b::', '64:ff9b:1::');
    fc.assert(
      fc.property(inside, wrapping, (bytes, prefix) => !mayReach(prefix + bytes.join('.'))),
      { seed: 5 },
    );
  });

  test('the config allows just what it lists', () => {
    const addresses = ['10.1.0.9', '10.2.0.9', 'fe80::1%lo', 'no address'];
    expect(addresses.map(targetGuard([{ address: '10.1.0.0', bits: 16 }]))).toEqual([true, false, false, false]);
  });
});

const target = await startService();
const { port } = new URL(target.url);
afterAll(() => target.close());

describe('a post, to a server on loopback', () => {
  const REFUSED = { response_status: null, error: expect.stringContaining('not public') };
  const DELIVERED = { response_status: 200, error: null };
  const post = (host, { allow = [], answers = [['127.0.0.1']], timeoutMs = 10_000 }) => {
    const config = { allow: allow.map((address) => ({ address, bits: 32 })), timeoutMs };
    const resolve = async () => answers.shift().map((address) => ({ address, family: address.includes(':') ? 6 : 4 }));
    return createPost(config, resolve)(`http://${host}:${port}/`, {}, '{}');
  };
  beforeEach(() => target.answer(200));

  test.each(['127.0.0.1', '0x7f.1', '[::ffff:7f00:1]', 'hooks.test'])('%s is reached only if allowed', async (host) => {
    expect(await post(host, {})).toEqual(REFUSED);
    expect(target.requests).toEqual([]);
    expect(await post(host, { allow: ['127.0.0.1'] })).toEqual(DELIVERED);
  });

  test.each([
    ['in the same answer', [['127.0.0.2', '127.0.0.1']]],
    ['in the next answer', [['127.0.0.2'], ['127.0.0.1']]],
  ])('an allowed address does not open the way to a refused one %s', async (_, answers) => {
    expect((await post('hooks.test', { allow: ['127.0.0.2'], answers })).error).toContain('ECONNREFUSED');
    expect(target.requests).toEqual([]);
  });

  test('a redirect is a failure, and is not followed', async () => {
    target.answer(307, undefined, { location: `${target.url}/else` });
    expect((await post('127.0.0.1', { allow: ['127.0.0.1'] })).error).toContain('Redirects are not followed');
    expect(target.requests).toHaveLength(1);
  });

  test('an answer with no end is cut off after its status', async () => {
    const cut = new Promise((resolve) =>
      target.handle((_request, response) => response.on('close', resolve).writeHead(200).write('x')),
    );
    expect(await post('127.0.0.1', { allow: ['127.0.0.1'] })).toEqual(DELIVERED);
    await cut;
  });

  test('a target that says nothing is given up on', async () => {
    target.handle(() => {});
    expect((await post('127.0.0.1', { allow: ['127.0.0.1'], timeoutMs: 50 })).error).toContain('no answer within');
  });
});
