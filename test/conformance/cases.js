const text = (length) => Array.from({ length }, (_, index) => 'abcdefghij'[index % 10]).join('');

/** What every DNS vendor has to store and give back. `sent` is the values as the caller spells them, if otherwise. */
export const CASES = {
  A: { name: 'www', type: 'A', values: ['192.0.2.1'] },
  AAAA: { name: 'www', type: 'AAAA', sent: ['2001:DB8:0:0::0001'], values: ['2001:db8::1'] },
  CNAME: { name: 'blog', type: 'CNAME', sent: ['Pages.Example.NET'], values: ['pages.example.net.'] },
  'CNAME to an IDN': { name: 'shop', type: 'CNAME', sent: ['bücher.example.'], values: ['xn--bcher-kva.example.'] },
  MX: { name: '@', type: 'MX', values: ['10 mx1.example.net.', '20 mx2.example.net.'] },
  'MX of priority 0': { name: 'zero', type: 'MX', values: ['0 mx.example.net.'] },
  'null MX': { name: 'nomail', type: 'MX', values: ['0 .'] },
  NS: { name: 'lab', type: 'NS', values: ['ns1.example.net.', 'ns2.example.net.'] },
  SRV: { name: '_sip._tcp', type: 'SRV', values: ['10 5 5060 sip.example.net.', '20 0 5061 sip2.example.net.'] },
  CAA: { name: '@', type: 'CAA', values: ['0 issue "ca.example"', '128 iodef "mailto:caa@example.net"'] },
  TXT: { name: 'note', type: 'TXT', values: ['v=spf1 include:example.net -all'] },
  'the apex': { name: '@', type: 'A', values: ['192.0.2.2'] },
  'a wildcard': { name: '*', type: 'A', values: ['192.0.2.3'] },
  'a deeper wildcard': { name: '*.dev', type: 'A', values: ['192.0.2.4'] },
  'an underscore name': { name: '_acme-challenge.www', type: 'TXT', values: ['token'] },
  'an IDN name': { name: 'xn--mnchen-3ya', path: 'München', type: 'A', values: ['192.0.2.5'] },
  'several values': { name: 'pool', type: 'A', values: ['192.0.2.6', '192.0.2.7', '192.0.2.8'] },
  'empty TXT': { name: 'empty', type: 'TXT', values: [''] },
  ...Object.fromEntries(
    [254, 255, 256, 509, 510, 511, 765].map((bytes) => [
      `TXT of ${bytes} bytes`,
      { name: `long${bytes}`, type: 'TXT', values: [text(bytes)] },
    ]),
  ),
  'TXT with quotes': { name: 'quotes', type: 'TXT', values: ['say "hi"', '"all" "quoted"', '"'] },
  'TXT with backslashes': { name: 'slashes', type: 'TXT', values: ['a\\b \\\\ \\065', 'end\\'] },
  'TXT with punctuation': { name: 'marks', type: 'TXT', values: ['v=DKIM1; p=a+b/c==; x=1&y=%41 <b>]]> &amp; #'] },
  'TXT beyond ASCII': { name: 'letters', type: 'TXT', values: ['příliš žluťoučký 漢字 🙂'] },
  'long TXT beyond ASCII': { name: 'longletters', type: 'TXT', values: [`x${'é"\\漢'.repeat(80)}`] },
  'TXT with white space at its ends': { name: 'spaces', type: 'TXT', values: ['  two  spaces '] },
};

/** Each is refused, by a problem that names the part in `names`. */
export const BAD_INPUT = [
  { path: 'www/A', values: ['192.0.2.256'], names: '192.0.2.256' },
  { path: 'www/A', values: ['192.0.2.1', 'localhost'], names: 'localhost' },
  { path: 'www/AAAA', values: ['2001:db8:::1'], names: '2001:db8:::1' },
  { path: 'www/MX', values: ['mx.example.net.'], names: 'mx.example.net.' },
  { path: 'www/SRV', values: ['1 2 70000 a.example.'], names: '70000' },
  { path: 'www/CNAME', values: ['a.example.', 'b.example.'], names: 'CNAME' },
  { path: 'www/CNAME', values: ['a b.example.'], names: 'a b.example.' },
  { path: 'www/TXT', values: [7], names: '7' },
  { path: 'www/BOGUS', values: ['x'], names: 'BOGUS' },
  { path: 'www/A%2F..%2FMX', values: ['192.0.2.1'], names: '..' },
  { path: 'a%2Fb/A', values: ['192.0.2.1'], names: 'a/b' },
  { path: 'a%3Fb=c/A', values: ['192.0.2.1'], names: 'a?b=c' },
  { path: 'a%26command%3Dx/A', values: ['192.0.2.1'], names: 'a&command=x' },
  { path: '%3Cx%3E/A', values: ['192.0.2.1'], names: '<x>' },
  { path: 'a..b/A', values: ['192.0.2.1'], names: 'a..b' },
  { path: 'a.*/A', values: ['192.0.2.1'], names: 'a.*' },
  { path: `${'a'.repeat(64)}/A`, values: ['192.0.2.1'], names: 'aaaa' },
  { path: 'www.elsewhere.example./A', values: ['192.0.2.1'], names: 'elsewhere' },
];

/** As many A records, each under a name of its own. */
export function manyRecords(count) {
  return Array.from({ length: count }, (_, index) => ({
    name: `host${String(index).padStart(4, '0')}`,
    type: 'A',
    ttl: 3600,
    value: `192.0.2.${(index % 250) + 1}`,
  }));
}
