import { expect, test } from 'vitest';
import { DECLARATION, own, request, rr, start, ZONE } from './client.js';

const WWW = rr('www', 'A', '192.0.2.10');
const host = (tag, name) => `<${tag}><name>${name}</name></${tag}>`;

test('an edit is listed at once and published by the commit, with everyone else’s', async () => {
  const { add, call, zone } = await start();
  zone.stage([{ name: 'theirs', type: 'A', data: ['192.0.2.99'] }]);
  const added = await add(rr('www', 'A', '192.0.2.10', '<ttl>600</ttl>'));
  const { id } = zone.staged.records.at(-1);
  expect(added.text).toContain(
    `<zone admin="123456/NIC-D" has-changes="true" id="${zone.id}" idn-name="example.com" name="example.com" service="DEMO">` +
      `<rr id="${id}"><name>www</name><idn-name>www</idn-name><ttl>600</ttl><type>A</type><a>192.0.2.10</a></rr></zone>`,
  );
  const listed = await call('GET', `${ZONE}/records`);
  expect(listed.texts('type')).toEqual(['SOA', 'NS', 'NS', 'NS', 'A', 'A']);
  expect(listed.texts('ttl')).toEqual(['600']);
  expect(own(zone.published)).toEqual([]);

  expect((await call('POST', `${ZONE}/commit`)).text).toContain('<response><status>success</status></response>');
  expect(own(zone.published).map(({ name }) => name)).toEqual(['theirs', 'www']);
  const after = await call('GET', `${ZONE}/records`);
  expect(after.attributes('zone')).toMatchObject([{ 'has-changes': 'false' }]);
  expect(after.texts('serial') - listed.texts('serial')).toBe(1);
});

test('a rollback undoes adds and deletes, and a duplicate is one more record', async () => {
  const { add, call, zone } = await start();
  const kept = zone.seed({ name: 'old', type: 'A', data: ['192.0.2.1'] });
  await add(WWW, WWW);
  expect((await call('DELETE', `${ZONE}/records/${kept.id}`)).status).toBe(200);
  expect((await call('DELETE', `${ZONE}/records/${kept.id}`)).code).toBe(9003);
  expect((await call('DELETE', `${ZONE}/records/${zone.staged.records[0].id}`)).code).toBe(4327);
  expect(own(zone.staged).map(({ name }) => name)).toEqual(['www', 'www']);
  await call('POST', `${ZONE}/rollback`);
  expect([own(zone.staged), zone.hasChanges]).toEqual([[kept], false]);
});

test('a CNAME conflict fails the commit and stays pending', async () => {
  const { add, call, zone } = await start();
  expect((await add(WWW, rr('WWW', 'CNAME', '<name>example.net.</name>'))).status).toBe(200);
  expect(await call('POST', `${ZONE}/commit`)).toMatchObject({ status: 400, code: 9006 });
  expect([own(zone.staged).length, own(zone.published).length, zone.hasChanges]).toEqual([2, 0, true]);
});

test.each([
  ['AAAA', '2001:db8::1', ['2001:db8::1']],
  ...['CNAME', 'NS', 'PTR', 'DNAME'].map((type) => [type, '<name>relative</name>', ['relative']]),
  ['MX', `<preference>0</preference>${host('exchange', '.')}`, ['0', '.']],
  [
    'SRV',
    `<priority>1</priority><weight>2</weight><port>3</port>${host('target', 'a.example.')}`,
    ['1', '2', '3', 'a.example.'],
  ],
  ['TXT', '<string> &lt;é&amp;&quot;\\;&#13; </string><string/>', [' <é&"\\;\r ', '']],
  ['HINFO', '<hardware>a b</hardware><os>c</os>', ['a b', 'c']],
  ['RP', host('mbox-dname', 'a.example.') + host('txt-dname', '.'), ['a.example.', '.']],
  [
    'NAPTR',
    `<order>1</order><preference>2</preference><flags>U</flags><service>E2U+sip</service><regexp/>${host('replacement', '.')}`,
    ['1', '2', 'U', 'E2U+sip', '', '.'],
  ],
])('%s is stored, read back as sent, and survives its zone file', async (type, inner, data) => {
  const { add, call, zone } = await start();
  const added = await add(rr('x', type, inner));
  expect(added.text.replace(/<idn-name>.*?<\/idn-name>| id="\d+"/g, '')).toContain(rr('x', type, inner));
  expect((await call('POST', ZONE, (await call('GET', ZONE)).text)).status).toBe(200);
  expect(own(zone.staged)).toEqual([{ id: expect.any(Number), name: 'x', type, data }]);
});

test.each([
  [4327, rr('a', 'A', '192.0.2.256')],
  [4327, rr('a', 'A', '192.0.2.1', '<ttl>0</ttl>')],
  [4327, rr('почта', 'A', '192.0.2.1')],
  [4327, rr('a.example.com.', 'A', '192.0.2.1')],
  [4327, rr('a', 'CAA', '0 issue "ca.example"')],
  [4327, rr('a', 'TXT', `<string>${'é'.repeat(128)}</string>`)],
  [4327, rr('a', 'TXT', '')],
  [9002, rr('a', 'CNAME', 'example.net.')],
  [9002, rr('a', 'MX', host('exchange', 'example.net.'))],
  [9002, rr('a', 'TXT', '<string>a & b</string>')],
  [9002, rr('a', 'TXT', '<string>a<b/></string>')],
  [9002, '<rr>'],
])('a bad record is error %i and its neighbour is not added (%#)', async (code, record) => {
  const { add, zone } = await start();
  expect(await add(WWW, record)).toMatchObject({ status: 400, code });
  expect([own(zone.staged), zone.hasChanges]).toEqual([[], false]);
});

test('a body must be declared XML in UTF-8, without a DOCTYPE', async () => {
  const { call } = await start();
  const good = request(`<rr-list>${rr('a', 'TXT', '<string>é</string>')}</rr-list>`);
  const bad = [
    good.replace(DECLARATION, ''),
    good.replace('?>', '?><!DOCTYPE request>'),
    Buffer.from(good, 'latin1'),
    '',
  ];
  for (const body of bad) expect((await call('PUT', `${ZONE}/records`, body)).code).toBe(9002);
  expect((await call('PUT', `${ZONE}/records`, good)).status).toBe(200);
});

test('a large zone comes whole, with unknown types, mixed case and Unicode beside punycode', async () => {
  const { call, zone } = await start();
  for (let index = 0; index < 1201; index++) zone.seed({ name: `host${index}`, type: 'A', data: ['192.0.2.1'] });
  zone.seed({ name: 'Demo', type: 'CAA', data: ['0', 'issue', 'ca.example'], elements: ['flags', 'tag', 'value'] });
  zone.seed({ name: 'xn--80a1acny', type: 'CNAME', data: ['xn--caf-dma.example.'] });
  const { text, attributes, texts } = await call('GET', `${ZONE}/records`);
  expect(attributes('rr')).toHaveLength(1207);
  expect(text).toContain('<caa><flags>0</flags><tag>issue</tag><value>ca.example</value></caa>');
  expect(texts('idn-name').slice(-3)).toEqual(['Demo', 'почта', 'café.example.']);
});
