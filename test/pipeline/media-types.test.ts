import { expect, test } from 'vitest';
import { expectProblem, proxySpec, useBridge } from '../support/setup.js';

const { bridge, service } = useBridge((url) => ({
  files: {
    'api.raml': proxySpec(
      url,
      `types:
  Note: { properties: { text: string } }
/default:
  post: { body: Note, responses: { 200: { body: Note } } }
/versioned:
  post:
    body:
      application/vnd.note+json; version=2: Note
    responses:
      200:
        body:
          application/vnd.note+json;version=2;charset=UTF-8: Note
/upload:
  post:
    body:
      multipart/form-data: { properties: { name: string, file: file, note: Note } }
/file:
  get:
    headers: { Range?: string }
    responses: { 200: { body: { image/png: } } }
`,
    ).replace('mediaType: application/json', 'mediaType: application/json;charset=UTF-8'),
  },
}));

test.each([
  ['/default', 'application/json', 'application/json; charset=utf-8'],
  ['/versioned', 'application/vnd.note+json; version=2', 'application/vnd.note+json;version=2'],
])('%s is filtered, and sent with the documented parameters alone', async (path, sent, answered) => {
  const headers = { 'content-type': `${sent}; undocumented=1` };
  service.answer(200, { text: 'é', x: 1 }, headers);
  const response = await bridge.send('POST', path, { json: { text: 'é', x: 1 }, headers });
  expect(service.last).toMatchObject({
    text: '{"text":"é"}',
    headers: { 'content-type': sent, accept: answered.replace('; charset=utf-8', '') },
  });
  expect(response).toMatchObject({ text: '{"text":"é"}', headers: { 'content-type': answered } });
});

const part = (name, type, text) =>
  `--b\r\nContent-Disposition: form-data; name="${name}"\r\n${type && `Content-Type: ${type}\r\n`}\r\n${text}\r\n`;
const upload = (...parts) =>
  bridge.send('POST', '/upload', {
    headers: { 'content-type': 'multipart/form-data; boundary=b' },
    body: Buffer.from(`${parts.join('')}--b--\r\n`, 'latin1'),
  });

test('a part that passes unread keeps its own charset, and one that is filtered is read in it', async () => {
  service.answer(204);
  await upload(
    part('name', 'text/plain; charset=ISO-8859-1', 'é'),
    part('file', '', 'plain'),
    part('note', 'application/json; charset=ISO-8859-1', '{"text":"é","x":1}'),
  );
  expect(service.last.bytes.toString('latin1').replace(/bridge-[\w-]{36}/g, 'b')).toBe(
    [
      part('name', 'text/plain; charset=ISO-8859-1', 'é'),
      part('file', '', 'plain'),
      part('note', 'application/json; charset=utf-8', Buffer.from('{"text":"é"}').toString('latin1')),
      '--b--\r\n',
    ].join(''),
  );
});

test('a filtered part that is not in its charset is refused, not changed', async () => {
  expectProblem(await upload(part('note', 'application/json', '{"text":"é"}')), 400, 'malformed-body');
});

test('a part of a file says which part it is', async () => {
  service.answer(206, 'ab', { 'content-type': 'image/png', 'content-range': 'bytes 0-1/9' });
  const response = await bridge.send('GET', '/file', { headers: { range: 'bytes=0-1' } });
  expect(response).toMatchObject({ status: 206, text: 'ab', headers: { 'content-range': 'bytes 0-1/9' } });
});
