// Runs docs/tools.md with the real programs. Only ports, keys and the addresses of outside services are filled in.

import { X509Certificate } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { parse } from 'yaml';
import { isListening, launch } from '../cli/binary.js';
import { started } from '../cli/started.ts';
import { folder } from '../config/folder.ts';
import { send } from '../support/client.js';
import { freePort } from '../support/free-port.js';
import { blocksOf, consoleSteps, readPage } from '../support/manual.js';
import { until } from '../support/until.js';
import { startResolver } from './resolver.ts';
import { row, startVendor } from './world.ts';

const page = readPage('docs/tools.md');
const section = (title) => page.split(/^## /m).find((text) => text.startsWith(`${title}\n`));
const KEYS = { ACME_KEY: 'key-for-certificates', HOME_KEY: 'key-for-home', CLUSTER_KEY: 'key-for-cluster' };
const PATH = `${process.env.PATH}:/usr/sbin`;

function need({ skip }, ...programs) {
  const missing = programs.filter((name) => !PATH.split(':').some((dir) => existsSync(join(dir, name))));
  if (process.env.CI) expect(missing, 'programs that CI must have').toEqual([]);
  skip(missing.length > 0, `not installed: ${missing.join(', ')}`);
}

/** `raml-bridge serve` with the page's config, and a shell in its folder. */
async function serve() {
  const gandi = await startVendor('gandi', { 'example.com': [row('home', 'A', '192.0.2.1', 600)] });
  const config = parse(blocksOf(page, 'yaml')[0]);
  config.accounts[0].origin = gandi.simulator.origin;
  config.listeners[0].port = 0;
  const cwd = folder({ 'raml-bridge.yaml': JSON.stringify(config) });
  const gateway = await started(['serve'], { cwd, env: { ...KEYS, GANDI_TOKEN: gandi.simulator.credentials.token } });
  const [, listener] = await gateway.waitFor(/"listeners":\["(.*?)"/);
  const fill = (text) =>
    text
      .replaceAll('127.0.0.1:8080', new URL(gateway.url).host)
      .replaceAll('http://127.0.0.1:8888', listener)
      .replace(/(?:<|\$\{)(\w+_KEY)[>}]/g, (_, name) => KEYS[name]);
  const write = (name, text) =>
    writeFileSync(join(cwd, name), fill(text), { mode: name.includes('.') ? 0o600 : 0o700 });
  const begin = (script, env) => {
    const proxies = { no_proxy: '*', NO_PROXY: '*', http_proxy: '', https_proxy: '' };
    const shell = launch('bash', ['-ec', `exec 2>&1\n${fill(script)}`], {
      cwd,
      env: { ...KEYS, ...proxies, PATH: `${cwd}:${PATH}`, ...env },
    });
    onTestFinished(() => shell.kill());
    return shell;
  };
  const run = async (script, env) => {
    const { code, stdout } = await begin(script, env).ended;
    expect(code, stdout).toBe(0);
    return stdout;
  };
  return { gandi, gateway, listener, cwd, fill, write, begin, run };
}

/** Pebble checks each challenge against what the vendor publishes. Gives a shell function that keeps lego on loopback. */
async function startAuthority({ gandi, write, begin, run }) {
  const resolver = await startResolver((name) =>
    gandi.values('example.com', name.replace(/\.example\.com$/, ''), 'TXT'),
  );
  const address = `127.0.0.1:${await freePort()}`;
  await run(`openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout ca.key -out ca.pem -days 1 \
    -subj /CN=pebble -addext subjectAltName=IP:127.0.0.1`);
  write(
    'pebble.json',
    JSON.stringify({ pebble: { listenAddress: address, certificate: 'ca.pem', privateKey: 'ca.key' } }),
  );
  const env = { PEBBLE_VA_NOSLEEP: '1', PEBBLE_WFE_NONCEREJECT: '0', PEBBLE_VA_ALWAYS_VALID: '0' };
  await begin(`pebble -config pebble.json -dnsserver ${resolver}`, env).waitFor(/Listening on/);
  await until(() => isListening(`https://${address}`));
  return `export LEGO_CA_CERTIFICATES=ca.pem HTTPREQ_POLLING_INTERVAL=1
    lego() { command lego --server https://${address}/dir --dns.resolvers ${resolver} --dns.disable-cp "$@"; }\n`;
}

const [legoRecipe] = blocksOf(section('lego'), 'sh');
const { command, environment } = parse(blocksOf(section('Traefik'), 'yaml')[0]).services.traefik;
const asTraefik = `export ${Object.entries(environment)
  .map((pair) => pair.join('='))
  .join(' ')}
  ${legoRecipe.split('\n')[1].replace('httpreq', /provider=(\w+)/.exec(command.join())[1])}`;

async function getCertificate(recipe) {
  const world = await serve();
  const before = world.gandi.rows('example.com');
  await world.run((await startAuthority(world)) + recipe);
  const certificate = new X509Certificate(readFileSync(join(world.cwd, '.lego/certificates/example.com.crt')));
  expect(certificate.subjectAltName.split(', ').sort()).toEqual(['DNS:*.example.com', 'DNS:example.com']);
  // The second value joins the first, and outlives it.
  expect(world.gandi.writes().map(({ method }) => method)).toEqual(['POST', 'PATCH', 'PATCH', 'DELETE']);
  expect(world.gandi.rows('example.com')).toEqual(before);
}

test("lego gets a wildcard certificate and leaves the zone as it was: by its recipe, and in RAW mode with Traefik's settings", async (context) => {
  need(context, 'lego', 'pebble', 'openssl');
  // Side by side, because lego spends most of its time waiting between polls.
  await Promise.all([legoRecipe, `export HTTPREQ_MODE=RAW\n${asTraefik}`].map(getCertificate));
});

test.for([
  ['ddclient', ''],
  ['inadyn', '--loglevel debug'],
])('%s updates an address, gets nochg the second time, and reports a bad key', async ([tool, flags], context) => {
  need(context, tool);
  const { gandi, write, begin, run } = await serve();
  const [config] = blocksOf(section(tool), 'ini');
  const recipe = `${blocksOf(section(tool), 'sh')[0].trim()} ${flags}`;
  write(`${tool}.conf`, config);
  write('wan-address', '#!/bin/sh\necho 203.0.113.7\n');
  // With no cache file inadyn would ask the system's resolver for the host. Versions differ in the file's name.
  for (const prefix of ['', 'custom-']) write(`${prefix}home.example.com.cache`, '192.0.2.1');

  const first = await run(recipe);
  expect(first).toMatch(/\bgood\b.*203\.0\.113\.7/);
  expect(first).not.toMatch(/resolving/i);
  expect(gandi.rows('example.com')).toContainEqual(row('home', 'A', '203.0.113.7', 600));
  const second = await run(recipe);
  expect(second).toMatch(tool === 'inadyn' ? /^nochg 203\.0\.113\.7/m : /home\.example\.com: nochg/);
  expect(gandi.writes()).toHaveLength(1);

  write(`${tool}.conf`, config.replace('<HOME_KEY>', 'wrong'));
  expect((await begin(recipe).ended).stdout).toMatch(/auth\w+ fail/i);
});

test("the routers' URLs answer what the page shows", async (context) => {
  need(context, 'curl');
  const { run } = await serve();
  const steps = consoleSteps(section('Routers'));
  expect(steps).toHaveLength(2);
  for (const [line, ...shown] of steps.map((step) => step.trim().split('\n')))
    expect(await run(line)).toBe(shown.join('\n'));
});

test("external-dns's flags give names that can be written, and its listener drains on SIGTERM", async () => {
  const { gandi, gateway, listener, fill } = await serve();
  const flags = Object.fromEntries(
    parse(fill(blocksOf(section('external-dns'), 'yaml')[0])).args.map((arg) => arg.split('=')),
  );
  const url = new URL(flags['--webhook-provider-url']);
  expect((await send(url.origin, 'GET', url.pathname)).body.include).toEqual(['example.com']);

  const create = ['example.com', '*.example.com'].flatMap((dnsName) => [
    { dnsName, recordType: 'A', targets: ['192.0.2.2'] },
    {
      dnsName:
        flags['--txt-prefix'].replace('%{record_type}', 'a') +
        dnsName.replace('*', flags['--txt-wildcard-replacement']),
      recordType: 'TXT',
      targets: [`"heritage=external-dns,external-dns/owner=${flags['--txt-owner-id']}"`],
      labels: { ownedRecord: dnsName },
    },
  ]);
  gandi.simulator.faults.inject({ method: 'POST', delayMs: 300 });
  const applying = send(url.origin, 'POST', `${url.pathname}/records`, { json: { create } });
  await until(() => gandi.writes().length > 0);
  gateway.child.kill('SIGTERM');
  expect((await applying).status).toBe(204);
  expect(gandi.rows('example.com').map(({ name }) => name)).toEqual(
    expect.arrayContaining(['@', '*', '_owner-a', '_owner-a._any']),
  );
  expect(await gateway.ended).toMatchObject({ code: 0, stderr: expect.stringMatching(/^There is no user.*\n\w+\n$/) });
  expect(await isListening(listener)).toBe(false);
});
