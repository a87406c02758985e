import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runs } from '../support/fuzz.js';
import { bindTest, loadInBind } from './named-checkzone.ts';
import { brief, useZoneFiles, ZONE } from './zone-file-bridge.ts';

const { read, tryRead, write } = useZoneFiles();
const sample = (arbitrary, numRuns) => fc.sample(arbitrary, runs(35, numRuns));
const oneOf = (words) => fc.constantFrom(...words.split(' '));
const words = (...parts) => fc.tuple(...parts).map((all) => all.join(' ').trim());
const some = (part, maxLength, glue) => fc.array(part, { minLength: 1, maxLength }).map((all) => all.join(glue));

const label = fc.oneof(
  { weight: 12, arbitrary: oneOf('a b c in 60 _x txt example.com xn--bcher-kva') },
  oneOf('* $x a;b é'),
);
const name = fc.oneof(fc.constant('@'), some(label, 3, '.'), some(label, 3, '.'));
const host = fc.oneof(
  some(label, 2, '.').map((each) => `${each}.${ZONE}.`),
  oneOf('a.example.net. b.example. . 192.0.2.1'),
);
const number = oneOf('0 1 2 3 4 13 255 257 65535');
const hex = fc.constantFrom(1, 20, 32, 48).map((bytes) => 'c4'.repeat(bytes));
const base64 = oneOf('AAAA AQ== AAB= AQIDBAU=');
const text = fc.string({
  unit: fc.oneof(
    fc.constantFrom(...'"\\ ;()\n\r\t\0\x1a\ufeff1a'),
    fc.string({ unit: 'binary', minLength: 1, maxLength: 1 }),
  ),
  maxLength: 300,
  size: 'medium',
});
const string = some(oneOf('a b \\" \\\\ \\065 \\6 ; ( é \\; "'), 3, '').chain((each) =>
  fc.constantFrom(each, `"${each}"`, `"${each}"`),
);
const pattern = some(
  oneOf(String.raw`a . .* (a) (.+) ^ $ ( ) | * ? {2} {3,1} [a-z] [z-a] [^a] [[:digit:]] [ \\. \\1 - ()`),
  4,
  '',
);
const parameter = oneOf(
  'alpn=h2 alpn="h2,h3" alpn= alpn=h2, port=1 port="2" port=65536 no-default-alpn mandatory=port mandatory=alpn,alpn ipv4hint=192.0.2.1 ipv6hint=::1,::2 ech=AQ== ech=A key9 key9="a;" key1=x key65535 dohpath=/{?dns} ohttp',
);
const angle = (sides) =>
  words(oneOf('0 52 90 090 91 180'), fc.constantFrom('', '0', '59', '60', '0 0.000', '1 59.999'), oneOf(sides));
const DATA = {
  A: fc.oneof(fc.ipV4(), fc.ipV4(), fc.constant('Parked')),
  AAAA: fc.ipV6().map((address) => new URL(`http://[${address}]`).hostname.slice(1, -1)),
  ALIAS: host,
  CAA: words(number, oneOf('issue iodef'), string),
  CDNSKEY: words(number, number, number, base64),
  CERT: words(oneOf('1 PGP IPKIX X'), number, oneOf('8 RSASHA256 ED448 256'), base64),
  CNAME: host,
  DNAME: host,
  DNSKEY: words(number, number, oneOf('0 1 8 13 253 254'), base64),
  DS: words(number, number, oneOf('0 1 2 3 4 5 6'), hex),
  HINFO: words(string, string),
  HTTPS: words(number, host, some(parameter, 3, ' ')),
  LOC: words(
    angle('N S'),
    angle('E W'),
    oneOf('0 -100000m -100000.01m 42849672.95m 1.234m'),
    oneOf('1m 0.01 90000000m 90000001m'),
  ).map((each) => each.replace(/ +/g, ' ')),
  MX: words(number, host),
  NAPTR: words(
    number,
    number,
    string,
    oneOf('"" "a"'),
    pattern.chain((each) => oneOf(`"!${each}!x!" "!${each}!\\\\1!i"`)),
    host,
  ),
  NS: host,
  SRV: words(number, number, number, host),
  SSHFP: words(number, number, hex),
  TLSA: words(number, number, number, hex),
  TXT: text,
  URI: words(number, number, string),
};
const set = fc.constantFrom(...Object.keys(DATA), 'TXT', 'A').chain((type) =>
  fc.record({
    name,
    type: fc.constant(type),
    ttl: fc.constantFrom(0, 1, 300, 3600, 2 ** 31 - 1, null),
    values: fc.uniqueArray(fc.oneof({ weight: 15, arbitrary: DATA[type] }, text), { minLength: 1, maxLength: 2 }),
    options: fc.constantFrom(undefined, undefined, { proxied: true }, { proxied: false }),
  }),
);
const zoneOf = (maxLength) =>
  fc.uniqueArray(set, { maxLength, size: 'max', selector: (each) => `${each.name} ${each.type}` });
const zones = [...sample(zoneOf(8), 20), ...sample(zoneOf(400), 20)];

const comparable = (sets) =>
  sets
    .filter((each) => each.name !== '@' || each.type !== 'NS')
    .map((each) => brief({ ...each, values: each.values.toSorted() }))
    .sort();

test('a written file reads back as the expressible sets, less apex NS', async () => {
  const types = new Set();
  for (const sets of zones) {
    const { text, held } = await write(sets);
    expect(comparable(await read(text))).toEqual(comparable(held));
    for (const { type } of held) types.add(type);
  }
  expect(Object.keys(DATA).filter((type) => !types.has(type))).toEqual(['ALIAS']);
});

bindTest('BIND loads every written file, and finds the same records in it', async () => {
  // BIND respells some types, drops comments, and gives every record a TTL.
  const common = (sets) =>
    comparable(
      sets
        .filter(({ type }) => ['A', 'AAAA', 'CNAME', 'DS', 'MX', 'NS', 'SRV', 'TLSA', 'TXT'].includes(type))
        .map(({ name, type, ttl, values }) => ({ name, type, values, ttl: ttl ?? 3600 })),
    );
  for (const sets of zones) {
    const { text, held } = await write(sets);
    expect(common(await read(loadInBind(ZONE, text)))).toEqual(common(held));
  }
});

test('a damaged file is read, or is a 422 that names one of its lines', async () => {
  const files = await Promise.all(zones.slice(0, 20).map(async (sets) => (await write(sets)).text));
  files.push(...Array(4).fill('Type,Host,Answer,TTL,Priority\nMX,,mx.example.net,300,10\nTXT,a,"b,""c",300,\n'));
  const splinter = fc.oneof(
    oneOf('" , ( ) \\ ; @ . * $ \\# \\999 TYPE1 IN $ORIGIN $TTL __proto__ \n \r \t \0 \ud800 é 99999999999'),
    fc.constantFrom('', ' ', ' \\# 2 0161 '),
  );
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(6), splinter), { minLength: 1, maxLength: 3 });
  const statuses = new Set();
  for (const [file, changes] of sample(fc.tuple(fc.constantFrom(...files), edits), 300)) {
    const damaged = changes.reduce((text, [place, cut, put]) => {
      const at = place % text.length;
      return text.slice(0, at) + put + text.slice(at + cut);
    }, file);
    const { status, body } = await tryRead(damaged);
    statuses.add(status);
    if (status === 200) continue;
    expect([status, body.detail], damaged).toEqual([422, expect.stringMatching(`^Line ${body.line}: `)]);
    expect(damaged.split(/\r\n?|\n/)[body.line - 1]).toMatch(/\S/);
  }
  expect([...statuses].sort()).toEqual([200, 422]);
});

test('a table is read cell for cell, whatever its separator, its quotes and the order of its columns', async () => {
  const answer = fc.string({ unit: fc.constantFrom(...'a ,;\t""\'\\(é😀'), maxLength: 8 });
  const columns = fc.shuffledSubarray(['Type', 'Host', 'Answer', 'TTL', 'Priority'], { minLength: 5 });
  const tables = fc.tuple(fc.constantFrom(...',;\t'), fc.boolean(), columns, fc.array(answer, { minLength: 1 }));
  for (const [separator, quotesAll, names, answers] of sample(tables, 60)) {
    const spell = (cell = '') =>
      quotesAll || cell.includes(separator) || cell.includes('"') ? `"${cell.replaceAll('"', '""')}"` : cell;
    const rows = answers.map((Answer, at) => ({ Type: 'TXT', Host: `h${at}`, Answer, TTL: '300' }));
    const lines = [names, ...rows.map((row) => names.map((name) => row[name]))];
    const text = lines.map((cells) => cells.map(spell).join(separator)).join('\r\n');
    expect((await read(text)).map(brief), text).toEqual(rows.map(({ Host, Answer }) => `${Host} 300 TXT ${Answer}`));
  }
});
