// Invented zones, in the forms that vendors' consoles export.
import { expect, test } from 'vitest';
import { brief, useZoneFiles } from './zone-file-bridge.ts';

const { read } = useZoneFiles();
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
