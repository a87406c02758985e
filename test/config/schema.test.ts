// A failure here means that gateway/config/schema/config-schema.ts has to follow a change to the config's reader.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Ajv } from 'ajv';
import { expect, onTestFinished, test, vi } from 'vitest';
import { parse } from 'yaml';
import { Setting } from '#gateway/config/setting.js';
import { run } from '../cli/binary.js';
import { makeCertificate } from '../support/certificates.ts';
import { linkedFolder } from '../support/linked.ts';
import { blocksOf, readPage } from '../support/manual.js';
import { folder } from './folder.ts';
import { load, refusal } from './load.ts';

const schema = JSON.parse(readPage('dist/config.schema.json'));
const validate = new Ajv({ allowUnionTypes: true, strict: true }).compile(schema);
const faultsOf = (config) => (validate(config) ? [] : validate.errors);

const variables = JSON.stringify(schema).match(/(?<=\$\{)\w+/g);
const ENV = Object.fromEntries(variables.map((name) => [name, 'ab'.repeat(32)]));
const { ca, cert, key } = makeCertificate();
const FILES = { 'api.raml': '', 'bridge.raml': '', 'ca.pem': ca, 'cert.pem': cert, 'key.pem': key };

/** Values that between them have every key, alternative, example and bound of the shape. */
function samplesOf(shape) {
  const { examples, anyOf, items, properties, additionalProperties: value, minimum, maximum } = shape;
  if (examples || shape.enum) return examples ?? shape.enum;
  if (anyOf) return anyOf.flatMap(samplesOf);
  if (items) return samplesOf(items).map((item) => [item]);
  if (maximum) return [minimum, maximum];
  if (!properties && !value) return [];
  const columns = Object.entries(properties ?? { name: value }).map(([key, each]) => [key, samplesOf(each)]);
  return Array.from({ length: Math.max(...columns.map(([, all]) => all.length)) }, (_, row) =>
    Object.fromEntries(columns.map(([key, all]) => [key, all[row % all.length]])),
  );
}

/** Each shape with its path in a sample. */
function shapesIn(shape, path = []) {
  const { anyOf = [], items, properties = {}, additionalProperties: value } = shape;
  const children = Object.entries({ ...properties, ...(value && { name: value }), ...(items && { 0: items }) });
  return [
    { shape, path },
    ...anyOf.flatMap((each) => shapesIn(each, path)),
    ...children.flatMap(([key, each]) => shapesIn(each, [...path, key])),
  ];
}

const samples = samplesOf(schema);
const shapes = shapesIn(schema);

/** A sample that has something at the path, with `value` in its place. */
function sampleWith(path, value) {
  const holderIn = (config) => path.slice(0, -1).reduce((holder, key) => holder?.[key], config);
  const found = samples.find((each) => typeof holderIn(each) === 'object' && path.at(-1) in holderIn(each));
  const config = structuredClone(found);
  holderIn(config)[path.at(-1)] = value;
  return config;
}

test('the schema has the very keys that the reader knows and requires, and the reader takes all that it offers', () => {
  const asked = vi.spyOn(Setting.prototype, 'fields');
  onTestFinished(() => asked.mockRestore());
  for (const sample of samples) {
    expect(faultsOf(sample)).toEqual([]);
    load(JSON.stringify(sample), ENV, FILES);
  }
  const keys = (known, required = []) => ({ known: known.toSorted(), required: required.toSorted() });
  const read = asked.mock.calls.map((call, index) => [
    asked.mock.contexts[index].name.replaceAll('[0]', '.0'),
    keys(...call),
  ]);
  const published = shapes.flatMap(({ shape: { properties, required }, path }) =>
    properties ? [[path.join('.'), keys(Object.keys(properties), required)]] : [],
  );
  expect(Object.fromEntries(published)).toEqual(Object.fromEntries(read));
});

test('both refuse an unknown key and a number out of bounds, and they offer the same choices', () => {
  const wrong = shapes.flatMap(({ shape: { maximum, minimum, properties, enum: choices }, path }) => {
    if (maximum) return [minimum - 1, maximum + 1].map((value) => [path, value, `from ${minimum} to ${maximum}`]);
    if (properties && path.length > 0) return [[path, { unheard: 1 }, 'Unknown key "unheard"']];
    const words = choices?.every((each) => typeof each === 'string');
    return words ? [[path, 'unheard', new RegExp(`one of ${choices.join(', ')}$`, 'm')]] : [];
  });
  expect(wrong.length).toBeGreaterThan(50);
  for (const [path, value, message] of wrong) {
    const config = sampleWith(path, value);
    expect(faultsOf(config), path.join('.')).not.toEqual([]);
    expect(refusal(JSON.stringify(config), ENV, FILES), path.join('.')).toMatch(message);
  }
});

test('an empty file, the shipped configs and those of the manual fit the schema', () => {
  const pages = readdirSync(new URL('../../docs', import.meta.url), { recursive: true }).filter((name) =>
    /\.md$/.test(name),
  );
  const shown = pages
    .flatMap((name) => blocksOf(readPage(`docs/${name}`), 'yaml'))
    .filter((text) => Object.hasOwn(schema.properties, /^\w*/.exec(text)[0]))
    // Compose files also start with `services`.
    .filter((text) => !/^ +image:/m.test(text));
  expect(shown.length).toBeGreaterThan(20);
  const shipped = ['raml-bridge.example.yaml', 'raml-bridge.nodes.yaml', 'starter/raml-bridge.yaml'];
  for (const text of ['', ...shipped.map((name) => readPage(`config/${name}`)), ...shown])
    expect(faultsOf(parse(text)), text).toEqual([]);
});

test.each([
  ['in the project', linkedFolder, /^\.\.\/node_modules\/raml-bridge\//],
  ['elsewhere', folder, /^file:/],
])("init's config points editors to the schema of a package that is installed %s", async (_, make, start) => {
  const cwd = make();
  await run(['init', 'my gateway'], { cwd });
  const file = join(cwd, 'my gateway/raml-bridge.yaml');
  const [, place] = /^# yaml-language-server: \$schema=(\S+)\n/.exec(readFileSync(file, 'utf8'));
  expect(place).toMatch(start);
  expect(JSON.parse(readFileSync(new URL(place, `file://${file}`), 'utf8'))).toEqual(schema);
});
