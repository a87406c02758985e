import { hmac } from '@noble/hashes/hmac';
import { md5, sha1 } from '@noble/hashes/legacy';
import { sha256, sha512 } from '@noble/hashes/sha2';
import { bytesToHex, type CHash } from '@noble/hashes/utils';
import { base64, base64nopad, base64urlnopad } from '@scure/base';
import punycode from 'punycode/punycode.js';

const HASHES: Record<string, CHash> = { md5, sha1, sha256, sha512 };
const ENCODINGS: Record<string, (bytes: Uint8Array) => string> = {
  hex: bytesToHex,
  base64: base64.encode,
  base64url: base64urlnopad.encode,
};

const PERCENT = 37;

type Data = string | ArrayLike<number>;

/** The pure members of `$`. */
export const helpers = {
  hash: (algorithm: string, data: Data, encoding = 'hex'): string =>
    pick(ENCODINGS, encoding)(pick(HASHES, algorithm)(toBytes(data))),
  hmac: (algorithm: string, key: Data, data: Data, encoding = 'hex'): string =>
    pick(ENCODINGS, encoding)(hmac(pick(HASHES, algorithm), toBytes(key), toBytes(data))),
  base64: {
    encode: (data: Data): string => base64.encode(toBytes(data)),
    decode: (text: string): string =>
      fromUtf8(base64nopad.decode(text.replace(/[\s=]/g, '').replaceAll('-', '+').replaceAll('_', '/'))),
  },
  utf8: { encode: (text: string): number[] => [...toBytes(String(text))], decode: fromUtf8 },
  /** `2025-01-15T09:30:00`: what a clock in an IANA time zone shows at that moment. Swedish writes it nearly so. */
  localTime: (timeZone: string, time: number | Date): string =>
    new Date(time).toLocaleString('sv-SE', { timeZone }).replace(' ', 'T'),
  punycode: {
    toAscii: (name: string): string => punycode.toASCII(name.normalize('NFKC').toLowerCase()),
    toUnicode: (name: string): string => punycode.toUnicode(name),
  },
};

function pick<T>(choices: Record<string, T>, name: string): T {
  if (!Object.hasOwn(choices, name)) throw new RangeError(`Use one of ${Object.keys(choices).join(', ')}`);
  return choices[name] as T;
}

// The isolate has no TextEncoder, but percent-encoding is defined on UTF-8.
function toBytes(data: Data): Uint8Array {
  if (typeof data !== 'string') return Uint8Array.from(data);
  const encoded = encodeURIComponent(data);
  const bytes = new Uint8Array(encoded.length);
  let length = 0;
  for (let at = 0; at < encoded.length; at++) {
    const code = encoded.charCodeAt(at);
    bytes[length++] = code === PERCENT ? digit(encoded.charCodeAt(++at)) * 16 + digit(encoded.charCodeAt(++at)) : code;
  }
  return bytes.subarray(0, length);
}

/** Of 0 to 9 or A to F. */
function digit(code: number): number {
  return code < 65 ? code - 48 : code - 55;
}

function fromUtf8(bytes: ArrayLike<number>): string {
  return decodeURIComponent(bytesToHex(Uint8Array.from(bytes)).replace(/../g, '%$&'));
}
