// Invented zones, in the forms that vendors' consoles export.
import { describe, expect, test } from 'vitest';
import { brief, useZoneFiles } from './zone-file-bridge.ts';

const { read, tryRead } = useZoneFiles();
const briefly = async (text) => (await read(text)).map(brief);

test("Cloudflare's export keeps what is proxied, and its TTL of 1 is no TTL", async () => {
  const text = `;;
;; Domain:     example.com.
;; Exported:   2025-03-04 05:06:07
;;
;; SOA Record
example.com\t3600\tIN\tSOA\tada.ns.cloudflare.com. dns.cloudflare.com. 2049000001 10000 2400 604800 3600

;; NS Records
example.com.\t86400\tIN\tNS\tada.ns.cloudflare.com.

;; A Records
api.example.com.\t1\tIN\tA\t192.0.2.1 ; the "old" box (rack 2 cf_tags=team:web,cf-proxied:true
api.example.com.\t1\tIN\tA\t192.0.2.2 ; cf_tags=cf-proxied:false
ssh.example.com.\t120\tIN\tA\t192.0.2.3 ; not cf-proxied:true cf_tags=cf-proxied:false

;; CNAME Records
example.com.\t1\tIN\tCNAME\tsite.example.net. ; cf_tags=cf-proxied:true
shop.example.com.\t1\tIN\tCNAME\tshop.example.net. ; cf_tags=cf-flatten-cname,cf-proxied:false

;; TXT Records
shop.example.com.\t1\tIN\tTXT\t"cf_tags=cf-proxied:true; " "x"
`;
  expect(await briefly(text)).toEqual([
    'api - A 192.0.2.1 | 192.0.2.2 {"proxied":true}',
    'ssh 120 A 192.0.2.3 {"proxied":false}',
    '@ - CNAME site.example.net. {"proxied":true}',
    'shop - CNAME shop.example.net. {"proxied":false}',
    'shop - TXT cf_tags=cf-proxied:true; x',
  ]);
});

test("Cloudflare's older export is read, with its root origin and its stand-in for a name server", async () => {
  const text = `;; \n;; Domain:     example.com
;; Exported:   2017-03-04 05:06:07
$ORIGIN .
@\t3600\tIN\tSOA\texample.com.\troot.example.com.\t(
\t\t2024000001\t; serial
\t\t7200 3600 86400
\t\t3600)\t\t; minimum
example.com.\t1\tIN\tNS\tREPLACE&ME$WITH^YOUR@NAMESERVER.
example.com.\t300\tIN\tMX\t10\tmx.example.net.
`;
  expect(await briefly(text)).toEqual(['@ 300 MX 10 mx.example.net.']);
});

test("GoDaddy's export is read without its placeholders", async () => {
  const text = `; Domain: example.com
; Exported (y-m-d hh:mm:ss): 2025-03-04 05:06:07

$ORIGIN example.com.

; SOA Record
@\t3600\t IN \tSOA\tns01.domaincontrol.com.\tdns.jomax.net. (
\t\t\t\t\t2025030400
\t\t\t\t\t28800
\t\t\t\t\t7200
\t\t\t\t\t604800
\t\t\t\t\t3600
\t\t\t\t\t) \n
; A Record
@\t600\t IN \tA\tParked
site\t3600\t IN \tA\tWebsiteBuilder Site
site\t600\t IN \tA\t192.0.2.1
old\t600\t IN \tA\tGoCentral Published Site

; TXT Record
k._domainkey\t3600\t IN \tTXT\t"v=DKIM1; p=AA"\t"BB"

; CNAME Record
www\t3600\t IN \tCNAME\t@

; SRV Record
_sip._tcp.@\t3600\t IN \tSRV\t100\t1\t443\tsip.example.net.

; NS Record
@\t3600\t IN \tNS\tns01.domaincontrol.com.
`;
  expect(await briefly(text.replaceAll('\n', '\r\n'))).toEqual([
    'site 600 A 192.0.2.1',
    'k._domainkey 3600 TXT v=DKIM1; p=AABB',
    'www 3600 CNAME example.com.',
    '_sip._tcp 3600 SRV 100 1 443 sip.example.net.',
  ]);
});

test("GoDaddy's older export has whole targets with no final dot, which only its SOA tells", async () => {
  const text = `; SOA Record
EXAMPLE.COM.\t3600\tIN\tSOA\tns01.domaincontrol.com.\tdns.jomax.net (
\t\t2016030400 28800 7200 604800 600 )
@\t600\tIN\tA\t>>++PARKED1++<<
www\t3600\tIN\tCNAME\t@
shop\t3600\tIN\tCNAME\tshops.example.dev
@\t3600\tIN\tMX\t0\tmail.EXAMPLE.COM
_sip._tcp.@\t3600\tIN\tSRV\t1\t2\t443\tsip.example.net
@\t3600\tIN\tNS\tns01.domaincontrol.com
`;
  expect(await briefly(text)).toEqual([
    'www 3600 CNAME example.com.',
    'shop 3600 CNAME shops.example.dev.',
    '@ 3600 MX 0 mail.example.com.',
    '_sip._tcp 3600 SRV 1 2 443 sip.example.net.',
  ]);
  expect(await tryRead(text.replace('jomax.net', 'jomax.net.'))).toMatchObject({ status: 422, body: { line: 7 } });
});

describe("Name.com's table", () => {
  const HEAD = ['Type', 'Host', 'Answer', 'TTL', 'Priority'];
  const ROWS = [
    HEAD,
    ['ANAME', 'example.com', 'site.example.net', '300', ''],
    ['CNAME', '*.example.com', 'apps.example.dev', '300', ''],
    ['CNAME', 'www', '@', '300', ''],
    ['MX', 'example.com', 'mx1.example.net', '3600', '10'],
    ['MX', '', 'mx2.example.net', '3600', '20'],
    ['SRV', '_sip._tcp.example.com', '5 443 sip.example.net', '300', '1'],
    ['TXT', 'note.example.com', 'a, "b"; \\c é', '300', ''],
  ];
  const quoted = (field) => `"${field.replaceAll('"', '""')}"`;
  const asNeeded = (field) => (/[",;]/.test(field) ? quoted(field) : field);
  const table = (separator, spell, rows = ROWS) => rows.map((row) => row.map(spell).join(separator)).join('\n');

  test.each([
    ['as it comes', table(',', asNeeded)],
    ['with semicolons, a BOM and CRLF', `\ufeff${table(';', asNeeded).replaceAll('\n', '\r\n')}\r\n;;;;\r\n`],
    ['with tabs, and every field quoted', table('\t', quoted)],
    ['with a space after each comma', table(', ', asNeeded)],
    ["with Excel's note of the separator", `sep=;\n${table(';', asNeeded)}`],
    ['under a title', `Records of example.com,,,,\n,,,,\nSaved,2030-01-31\n${table(',', asNeeded)}`],
    ['with a point in every number', table(',', (field) => (/^\d+$/.test(field) ? `${field}.0` : asNeeded(field)))],
    [
      'with columns moved and added',
      table(
        ',',
        asNeeded,
        ROWS.map((row) => ['Notes', ...row.toReversed(), '']),
      ),
    ],
  ])('is read %s', async (_, text) => {
    expect(await briefly(text)).toEqual([
      '@ 300 ANAME site.example.net.',
      '* 300 CNAME apps.example.dev.',
      'www 300 CNAME example.com.',
      '@ 3600 MX 10 mx1.example.net. | 20 mx2.example.net.',
      '_sip._tcp 300 SRV 1 5 443 sip.example.net.',
      'note 300 TXT a, "b"; \\c é',
    ]);
  });

  test.each([
    [`${HEAD}\n\nTXT,example.com,one,2,300,`, 3, 'more fields than the header'],
    [`${HEAD}\nTXT,example.com,"open,300,`, 2, 'not closed'],
    [`${HEAD}\nA,www.example.net,192.0.2.1,300,`, 2, 'not in the zone'],
    [`${HEAD}\nMX,example.com,mx.example.net,300,`, 2, 'not a possible MX value'],
    [`${HEAD}\nMX,example.com,192.0.2.1,300,10`, 2, '192.0.2.1'],
    [`${HEAD}\nA,$ORIGIN,192.0.2.1,300,`, 2, 'The host "$ORIGIN"'],
    [`${HEAD}\nTotal,,,300,`, 2, 'The type "Total"'],
    [`A,www,192.0.2.1,300,\n\n${HEAD}`, 1, "above the table's header on line 3"],
    [`AA,www,192.0.2.1,300,\n${HEAD}`, 1, "above the table's header"],
    [`www 300 IN A 192.0.2.1\n${HEAD}`, 1, "above the table's header"],
    ['Type,Host,TTL\nTXT,www,300', 1, 'no column "Answer"'],
    [`${HEAD},TTL`, 1, 'two columns "TTL"'],
  ])('%j is refused at line %i: %s', async (text, line, says) => {
    expect(await tryRead(text)).toMatchObject({ status: 422, body: { line, detail: expect.stringContaining(says) } });
  });

  const withTtl = (ttl) => `${HEAD}\nA,www,192.0.2.1,"${ttl}",`;

  test.each(['3600,00', '3,600', '3.600', '3\u202f600', "3'600", '3.60E+03', '3,6e3', '３６００'])(
    'the TTL %s is an hour',
    async (ttl) => {
      expect(await briefly(withTtl(ttl))).toEqual(['www 3600 A 192.0.2.1']);
    },
  );

  test.each(['60.000', '60,000', '3.6', '0.300', '36,00.0', '1E+99', '-300', '', '#DIV/0!'])(
    'the TTL %j is not guessed at',
    async (ttl) => {
      expect((await tryRead(withTtl(ttl))).body).toMatchObject({
        line: 2,
        detail: expect.stringContaining(`The TTL "${ttl}"`),
      });
    },
  );

  test("is not seen in a zone file's comment", async () => {
    expect(await briefly(';Type;Host;Answer;TTL\n; Type,Host,Answer,TTL\nhost TXT x')).toEqual(['host - TXT x']);
  });
});

test('a file with the records that a new zone has at Namecheap keeps its redirects', async () => {
  const text = `example.com. 1800 IN URL http://www.example.com/?from=@
www.example.com. 1800 IN CNAME parkingpage.namecheap.com.
old.example.com. 1799 IN URL301 https://example.net/a#b
example.com. 1800 IN NS dns1.registrar-servers.com.`;
  expect(await briefly(text)).toEqual([
    '@ 1800 URL http://www.example.com/?from=@',
    'www 1800 CNAME parkingpage.namecheap.com.',
    'old 1799 URL301 https://example.net/a#b',
  ]);
});

test('a file with the records that a new zone has at Porkbun keeps its ALIAS', async () => {
  const text = `$ORIGIN example.com.
example.com.\t600\tIN\tALIAS\tpixie.porkbun.com.
*.example.com.\t600\tIN\tCNAME\tpixie.porkbun.com.
example.com.\t86400\tIN\tNS\tcuritiba.ns.porkbun.com`;
  expect(await briefly(text)).toEqual(['@ 600 ALIAS pixie.porkbun.com.', '* 600 CNAME pixie.porkbun.com.']);
});

test("Gandi's text has no $ORIGIN, relative targets, and its SOA anywhere", async () => {
  const text = `* 300 IN CNAME apps.edge
@ 10800 IN ALIAS site.example.net.
@ 86400 IN SOA ns1.gandi.net. hostmaster.gandi.net. 1700000001 10800 3600 604800 10800
_imap._tcp 10800 IN SRV 0 0 0   .`;
  expect(await briefly(text)).toEqual([
    '* 300 CNAME apps.edge.example.com.',
    '@ 10800 ALIAS site.example.net.',
    '_imap._tcp 10800 SRV 0 0 0 .',
  ]);
});

test("Nameshield's comments and tags are only comments, and a TTL of 1 elsewhere is a second", async () => {
  expect(await briefly('@ 1 IN A 192.0.2.1 ; front nms_tags=web,owner:"a;b"')).toEqual(['@ 1 A 192.0.2.1']);
});
