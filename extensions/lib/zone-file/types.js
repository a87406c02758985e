// The record types of a zone file.

/** Those that are read and written, with their numbers for the `TYPE257` spelling (RFC 3597). */
const NUMBERS = {
  A: 1,
  NS: 2,
  CNAME: 5,
  PTR: 12,
  HINFO: 13,
  MX: 15,
  TXT: 16,
  RP: 17,
  AFSDB: 18,
  AAAA: 28,
  LOC: 29,
  SRV: 33,
  NAPTR: 35,
  CERT: 37,
  DNAME: 39,
  DS: 43,
  SSHFP: 44,
  DNSKEY: 48,
  TLSA: 52,
  SMIMEA: 53,
  CDS: 59,
  CDNSKEY: 60,
  OPENPGPKEY: 61,
  SVCB: 64,
  HTTPS: 65,
  SPF: 99,
  URI: 256,
  CAA: 257,
};

/** A signer or a zone transfer makes these, and they hold only for the server that they came from. */
const GENERATED = { RRSIG: 46, NSEC: 47, NSEC3: 50, NSEC3PARAM: 51, ZONEMD: 63, TSIG: 250, TYPE65534: 65534 };

/** Vendors' own, which BIND does not know. They are read, and written only as comments. */
const PSEUDO = ['ALIAS', 'ANAME', 'FRAME', 'MXE', 'URL', 'URL301', 'WEBFWD'];

const BY_SPELLING = new Map(PSEUDO.map((type) => [type, type]));
for (const [type, number] of Object.entries({ ...NUMBERS, ...GENERATED, SOA: 6 })) {
  BY_SPELLING.set(type, type).set(`TYPE${number}`, type);
}

/** The type that a word names, if it is one of the above or SOA. */
export function typeNamed(word) {
  return BY_SPELLING.get(word) ?? BY_SPELLING.get(word.toUpperCase());
}

export function isBindType(type) {
  return Object.hasOwn(NUMBERS, type);
}

export function isGenerated(type) {
  return Object.hasOwn(GENERATED, type);
}

export function isKeyType(type) {
  return type === 'DNSKEY' || type === 'CDNSKEY' || type === 'CDS';
}
