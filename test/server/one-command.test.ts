import { expect, test } from 'vitest';
import { run } from '../cli/binary.js';
import { service } from '../cli/started.ts';
import { folder } from '../config/folder.ts';
import { KEYED_SPEC } from '../support/calls.js';
import { makeCertificate } from '../support/certificates.js';

test("a command's own gateway takes on no TLS, metrics port or callers' limit from the one that serves", async () => {
  const { cert, key } = makeCertificate();
  const { port } = new URL(await service(() => {}));
  const config = {
    tls: { cert: 'both.pem', key: 'both.pem' },
    metrics: { port },
    rateLimit: { perKey: { limit: 1, per: '1h' } },
  };
  const cwd = folder({
    'both.pem': cert + key,
    'raml-bridge.yaml': JSON.stringify({ spec: 'api.raml', ...config }),
    'api.raml': `${KEYED_SPEC}/a: { get: { (x-proxy-flow): { service: self, script: "$.reply(204);" } } }`,
    'a.test.yaml': `cases: [{ name: twice, steps: [${Array(2).fill('{ request: GET /a, response: 204 }')}] }]`,
  });
  const { code, stdout, stderr } = await run(['test'], { cwd });
  expect([code, stdout], stderr).toEqual([0, expect.stringContaining('1 case, 0 failed')]);
});
