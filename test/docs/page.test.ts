import { readFile } from 'node:fs/promises';
import { request } from 'node:http';
import { extname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { writeDocs } from '#gateway/docs/write-docs.js';
import { service } from '../cli/started.ts';
import { findBrowser, launch } from '../support/browser.ts';
import { authorize, closeOperations, openDocs, openOperation, tryOut } from './browser.ts';
import { KEY, PUBLIC_URL, startSeeds, TITLE } from './fixture/seeds.ts';

const executable = findBrowser();
const [seeds, browser] = executable ? await Promise.all([startSeeds(), launch(executable)]) : [];
afterAll(() => Promise.all([browser?.close(), seeds?.close()]));

test('only CI fails for want of a browser', () => {
  expect(() => findBrowser({ CI: 'true', PATH: '' })).toThrow('cannot be tested without a browser');
});

describe.skipIf(!executable)('the docs page', () => {
  /** Each test that uses a page also proves: no error on it or in the console, and no request elsewhere. */
  function watched({ page, faults }, tidy) {
    onTestFinished(async () => {
      const shownErrors = await page.locator('.errors-wrapper').allInnerTexts();
      await tidy(page);
      expect([...new Set(faults.splice(0)), ...shownErrors]).toEqual([]);
    });
    return page;
  }
  const open = async (url, home) => watched(await openDocs(browser, url, home), (page) => page.close());

  const shared = {};
  /** The gateway's own page. Loading one takes longer than most tests do, so they share it. */
  async function openServed() {
    shared.docs ??= await openDocs(browser, `${seeds.bridge.url}/docs`);
    return watched(shared.docs, closeOperations);
  }

  test('shows HTML in a title or a description as text, and Markdown as Markdown', async () => {
    const page = await openServed();
    expect(await page.title()).toBe(TITLE);
    const info = await page.locator('.info').innerText();
    expect(info).toContain(TITLE);
    expect(info).toContain('Send Bearer <key>, or Basic <pair>. </script><img src="/pixel" onerror="alert(2)"> <!--');
    expect(info).toContain('Sowing *early* <b>');
    expect(await page.locator('.info strong').innerText()).toBe('green');
    expect(await page.locator('.info img').count()).toBe(0);
    expect(await (await openOperation(page, 'setPhoto')).innerText()).not.toContain('<i>');
  });

  test('tries out on the gateway that served it, not on publicUrl, also as localhost', async () => {
    const page = await open(`${seeds.bridge.url.replace('127.0.0.1', 'localhost')}/docs/`);
    const { status, body } = await tryOut(page, 'addSeed');
    expect(status).toBe(200);
    expect(JSON.parse(body.body)).toEqual({ kind: 'herb', private_label: 'Dill', private_shelf: 4 });
  });

  test('sends a repeated query parameter and a file', async () => {
    const page = await openServed();
    const listed = await tryOut(page, 'listSeeds', async (form) => {
      for (const tag of ['red', 'tall']) {
        await form.locator('.json-schema-form-item-add').click();
        await form.locator('.json-schema-form-item input').last().fill(tag);
      }
    });
    expect(listed.body.url).toBe('/seeds?tag=red&tag=tall');
    const photo = { name: 'dill.png', mimeType: 'image/png', buffer: Buffer.from('pixels') };
    const sent = await tryOut(page, 'setPhoto', (form) => form.locator('input[type=file]').setInputFiles(photo));
    expect(sent.body).toEqual({ url: '/seeds/dill/photo', body: 'pixels' });
  });

  test.each([
    ['passed', 'Passed', ['Apikey 123'], 'Apikey 123'],
    ['login', 'Login', ['user', 'word'], `Basic ${btoa('user:word')}`],
    ['oauth-token', 'Oauth', ['t0ken'], 'Bearer t0ken'],
    ['key-bearer', 'KeyBearer', [KEY], undefined],
    ['key-basic', 'KeyBasic', ['anyone', KEY], undefined],
    ['key-header', 'KeyHeader', [KEY], undefined],
  ])('Authorize with the scheme %s gets a real answer', async (scheme, door, values, passedOn) => {
    const page = await openServed();
    await authorize(page, scheme, ...values);
    const { status, body } = await tryOut(page, `getV1Doors${door}`);
    expect(status).toBe(200);
    expect(body.authorization).toBe(passedOn);
  });

  test('works behind a proxy that adds a prefix', async () => {
    const front = await service((incoming, outgoing) => {
      if (!incoming.url.startsWith('/front/')) return outgoing.writeHead(404).end();
      const target = seeds.bridge.url + incoming.url.slice('/front'.length);
      request(target, (answer) => answer.pipe(outgoing.writeHead(answer.statusCode, answer.headers))).end();
    });
    const page = await open(`${front}/front/docs`, `${front}/front/`);
    expect(await tryOut(page, 'listSeeds')).toEqual({ status: 200, body: { url: '/seeds' } });
  });

  test.each(['a static server, under a prefix', 'a file'])('written out, works from %s', async (source) => {
    await writeDocs(seeds.bridge.plan, join(seeds.bridge.dir, 'deep/site'), PUBLIC_URL);
    const root = source === 'a file' ? pathToFileURL(seeds.bridge.dir).href : await serveFolder(seeds.bridge.dir);
    const page = await open(`${root}/deep/site/index.html`, `${root}/deep/site/`);
    expect(await page.locator('.servers select').inputValue()).toBe(PUBLIC_URL);
    // This sample is made from a named type, so it shows that references were followed.
    expect(await (await openOperation(page, 'addSeed')).innerText()).toContain('"authorization": "string"');
  });
});

function serveFolder(folder) {
  const types = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };
  return service(({ url }, response) =>
    readFile(join(folder, url)).then(
      (bytes) => response.writeHead(200, { 'content-type': types[extname(url)] }).end(bytes),
      () => response.writeHead(404).end(),
    ),
  );
}
