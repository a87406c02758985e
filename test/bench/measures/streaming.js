import assert from 'node:assert/strict';
import { once } from 'node:events';
import { request } from 'node:http';
import { json } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { bridge } from '../contenders/bridge.js';
import { file, slowDigest, startFileService } from '../fixture/file-service.js';
import { memoryOf } from '../lab/usage.js';

const TRANSFER_LIMIT_MS = 60_000;

export async function streaming(lab, { megabytes }) {
  const service = await startFileService();
  try {
    const gateway = await bridge.start(lab, service.url);
    // One small file first: the code that a transfer loads is not memory that grows with the file.
    await download(gateway, 1);
    await upload(gateway, 1);
    const expected = await slowDigest(file(megabytes));
    const before = memoryOf(gateway).now;

    const rows = [];
    for (const transfer of [upload, download]) {
      assert.equal(await transfer(gateway, megabytes), expected, `The ${transfer.name} changed the file`);
      rows.push({
        Transfer: `${megabytes} MB ${transfer.name}`,
        'Memory MB before both': before.toFixed(0),
        'Highest MB so far': memoryOf(gateway).peak.toFixed(0),
      });
    }
    const growth = memoryOf(gateway).peak - before;
    return {
      rows,
      targets: [{ name: `MB more memory to stream ${megabytes} MB up and down`, atMost: 50, value: growth }],
    };
  } finally {
    service.stop();
  }
}

async function upload(gateway, megabytes) {
  const outgoing = request(`${gateway.url}/v1/archive`, {
    method: 'PUT',
    headers: { 'content-type': 'application/octet-stream' },
    signal: AbortSignal.timeout(TRANSFER_LIMIT_MS),
  });
  const [[response]] = await Promise.all([once(outgoing, 'response'), pipeline(file(megabytes), outgoing)]);
  assert.equal(response.statusCode, 200);
  return (await json(response)).digest;
}

async function download(gateway, megabytes) {
  const signal = AbortSignal.timeout(TRANSFER_LIMIT_MS);
  const outgoing = request(`${gateway.url}/v1/archive?megabytes=${megabytes}`, { signal });
  const [response] = await once(outgoing.end(), 'response');
  assert.equal(response.statusCode, 200);
  return slowDigest(response);
}
