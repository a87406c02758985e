import type { XmlElement } from '@rgrove/parse-xml';
import { element } from '../frame/write-xml.js';
import { Failure } from './errors.js';
import { all, expectOnly, one, textOf } from './input.js';
import { toUnicode } from './names.js';
import { type DnsRecord, fieldsOf, type RecordInput, readTtl } from './record.js';

export function readRecord(rr: XmlElement): RecordInput {
  const type = textOf(one(rr, 'type'));
  if (!fieldsOf(type, 1)) throw new Failure('badRecord', `Unknown record type "${type}".`);
  expectOnly(rr, ['name', 'idn-name', 'ttl', 'type', type.toLowerCase()]);
  return {
    name: textOf(one(rr, 'name')),
    ...(all(rr, 'ttl').length > 0 && { ttl: readTtl(textOf(one(rr, 'ttl'))) }),
    type,
    data: readData(type, one(rr, type.toLowerCase())),
  };
}

function readData(type: string, body: XmlElement): string[] {
  if (type === 'TXT') return all(expectOnly(body, ['string']), 'string').map(textOf);
  const fields = fieldsOf(type, 1) ?? [];
  if (fields.length > 1)
    expectOnly(
      body,
      fields.map((field) => field.element),
    );
  return fields.map((field) => {
    const holder = field.element ? one(body, field.element) : body;
    return textOf(field.kind === 'host' ? one(expectOnly(holder, ['name', 'idn-name']), 'name') : holder);
  });
}

export function recordElement(record: DnsRecord): string {
  const { id, name, ttl, type } = record;
  const children = [...names(name), ...(ttl === undefined ? [] : [element('ttl', ttl)]), element('type', type)];
  return element('rr', [...children, element(type.toLowerCase(), dataContent(record))], { id });
}

function dataContent({ type, data, elements }: DnsRecord): string | string[] {
  const fields = fieldsOf(type, data.length) ?? elements?.map((name) => ({ element: name, kind: 'text' }));
  if (!fields) return data.join(' ');
  const contents = fields.map(({ kind }, index) => (kind === 'host' ? names(data[index] ?? '') : (data[index] ?? '')));
  if (fields[0]?.element === '') return contents[0] ?? '';
  return fields.map((field, index) => element(field.element, contents[index]));
}

function names(name: string): string[] {
  return [element('name', name), element('idn-name', toUnicode(name))];
}
