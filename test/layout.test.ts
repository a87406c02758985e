import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { expect, test } from 'vitest';

const root = new URL('../', import.meta.url);
const read = (file) => readFileSync(new URL(file, root), 'utf8');
const VENDORS =
  /cloudflare|friendhosting|gandi|godaddy|namecheap|\bname\.?com\b|nameshield|\bnic\.?ru\b|porkbun|scaleway|websupport|wedos/i;

function sources(...folders) {
  const files = folders.flatMap((folder) =>
    readdirSync(new URL(folder, root), { recursive: true }).map((name) => `${folder}/${name.replaceAll('\\', '/')}`),
  );
  expect(files).not.toEqual([]);
  return files.filter((file) => /\.(?:tsx?|c?js|css|html)$/.test(file));
}

/** Packages by name, and the project's own files by their path from its root. */
function importsOf(file) {
  return [...read(file).matchAll(/(?:\bfrom |\bimport ?\(?|[rR]equire(?:\([^)]*\))?\()'([^']+)'/g)].map(([, name]) =>
    name.startsWith('.') ? posix.join(posix.dirname(file), name) : name.replace(/^#/, ''),
  );
}
const importing = (pattern) => (file) => importsOf(file).some((name) => pattern.test(name));
const built = (folder) => sources(`dist/${folder}`);

test('only the compiler imports the RAML parser', () => {
  const users = sources('gateway', 'sandbox', 'simulators').filter(importing(/^raml-1-parser/));
  expect([...new Set(users.map((file) => file.split('/', 2).join('/')))]).toEqual(['gateway/compile']);
});

test('the Plan is types only', () => {
  const code = (file) =>
    read(file)
      .replace(/\/\/.*|\/\*[\s\S]*?\*\/|export \{\};/g, '')
      .trim();
  expect(built('gateway/plan').filter(code)).toEqual([]);
});

test('gateway/message, which also runs in the isolate, needs nothing but itself and JSONPath', () => {
  const outside = built('gateway/message')
    .flatMap(importsOf)
    .filter((name) => !name.startsWith('dist/gateway/message/'));
  expect(outside).toEqual(['jsonpath-plus']);
});

test('the simulators share no code with what they test', () => {
  expect(sources('simulators').filter(importing(/^(?:gateway|sandbox|extensions)\//))).toEqual([]);
});

test("the dashboard's page imports nothing but itself and Preact, and nothing imports it", () => {
  const page = 'gateway/dashboard/page';
  const outside = sources(page)
    .flatMap(importsOf)
    .filter((name) => !name.startsWith(`${page}/`));
  expect([...new Set(outside)].sort()).toEqual(['preact', 'preact/hooks']);
  const others = sources('gateway').filter((file) => !file.startsWith(page));
  expect(others.filter(importing(new RegExp(`^${page}/`)))).toEqual([]);
});

test('the engine names no tool', () => {
  const tools = /\bacme\b|ddclient|dyndns|external-dns|inadyn|\blego\b|traefik/i;
  expect(sources('gateway', 'sandbox').filter((file) => tools.test(file + read(file)))).toEqual([]);
});

test('the engine names no vendor', () => {
  expect(sources('gateway', 'sandbox').filter((file) => VENDORS.test(file + read(file)))).toEqual([]);
});

test('the architecture page names each folder of the gateway, and nothing that is not there', () => {
  const named = [...read('docs/architecture.md').matchAll(/`((?:gateway|test)\/[\w./-]+?)\/?`/g)].map(
    ([, path]) => path,
  );
  expect(named.filter((path) => !existsSync(new URL(path, root)))).toEqual([]);
  const folders = readdirSync(new URL('gateway', root), { withFileTypes: true }).filter((entry) => entry.isDirectory());
  expect(folders.map(({ name }) => `gateway/${name}`).filter((path) => !named.includes(path))).toEqual([]);
});
