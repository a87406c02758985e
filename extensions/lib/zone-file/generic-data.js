// Data in the form `\# 4 c0000201` (RFC 3597), turned into the words of its type's usual form.
import { refuse } from './refuse.js';

const toHex = (bytes) => bytes.map((byte) => byte.toString(16).padStart(2, '0')).join('');
const toEscaped = (bytes) =>
  bytes
    .map((byte) => {
      const character = String.fromCharCode(byte);
      if (byte < 32 || byte > 126) return `\\${String(byte).padStart(3, '0')}`;
      return character === '"' || character === '\\' ? `\\${character}` : character;
    })
    .join('');

// Each field takes its bytes from `data`, and gives a word.
const byte = (data) => String(data.take(1)[0]);
const short = (data) => String(data.take(2).reduce((high, low) => high * 256 + low, 0));
const ipv4 = (data) => data.take(4).join('.');
const ipv6 = (data) => toHex(data.take(16)).replace(/.{4}(?!$)/g, '$&:');
const counted = (data) => toEscaped(data.take(data.take(1)[0]));
const hexRest = (data) => toHex(data.take(data.left));
const textRest = (data) => `"${toEscaped(data.take(data.left))}"`;

function strings(data) {
  let text = '';
  while (data.left > 0) text += counted(data);
  return `"${text}"`;
}

function host(data) {
  let name = '';
  for (let label = counted(data); label !== ''; label = counted(data)) name += `${label.replaceAll('.', '\\.')}.`;
  return name || '.';
}

const LAYOUTS = {
  A: [ipv4],
  AAAA: [ipv6],
  CAA: [byte, counted, textRest],
  CDS: [short, byte, byte, hexRest],
  CNAME: [host],
  DNAME: [host],
  DS: [short, byte, byte, hexRest],
  MX: [short, host],
  NS: [host],
  PTR: [host],
  SMIMEA: [byte, byte, byte, hexRest],
  SPF: [strings],
  SRV: [short, short, short, host],
  SSHFP: [byte, byte, hexRest],
  TLSA: [byte, byte, byte, hexRest],
  TXT: [strings],
  URI: [short, short, textRest],
};

export function fromGeneric(type, [, length, ...digits], line) {
  const layout = LAYOUTS[type] ?? refuse(line, `${type} data is not read in the \\# form. Write it in its usual form.`);
  const hex = digits.join('');
  if (!/^[\da-f]+$/i.test(hex) || !/^\d+$/.test(length) || hex.length !== length * 2) {
    refuse(line, 'After \\# come the number of bytes, and then two hex digits for each byte.');
  }
  const misfit = () => refuse(line, `The ${hex.length / 2} bytes after \\# are not ${type} data.`);
  const data = {
    left: hex.length / 2,
    take(count) {
      if (count > data.left) misfit();
      const bytes = [];
      for (; bytes.length < count; data.left--) {
        const at = hex.length - data.left * 2;
        bytes.push(Number.parseInt(hex.slice(at, at + 2), 16));
      }
      return bytes;
    },
  };
  const words = layout.map((field) => field(data));
  return data.left === 0 ? words : misfit();
}
