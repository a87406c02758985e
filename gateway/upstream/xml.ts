// XML as JSON. An element with only text is that text. Any other is an object: `@name` for an attribute, a key for
// each name of child, with an array if it repeats, and `#text` for its own text.
import { parseXml, XmlElement, XmlText } from '@rgrove/parse-xml';
import { type Branch, isBranch, own, put } from '../message/tree.js';
import { Problem } from '../problems.js';

/** Throws on anything but well-formed XML. No DTD is read, so an entity of the document's own is an error too. */
export function readXml(text: string, maxDepth: number): Branch {
  const { root } = parseXml(text.trimStart());
  if (!root) throw new SyntaxError('no root element');
  if (root.name.toLowerCase() === 'html') throw new SyntaxError('a web page');
  return { [root.name]: toValue(root, maxDepth) };
}

function toValue({ attributes, children }: XmlElement, depthLeft: number): string | Branch {
  if (depthLeft === 0) throw new RangeError('nested too deeply');
  const value: Branch = {};
  let text = '';
  for (const [name, content] of Object.entries(attributes)) value[`@${name}`] = content;
  for (const child of children) {
    if (child instanceof XmlText) text += child.text;
    if (!(child instanceof XmlElement)) continue;
    const [before, next] = [own(value, child.name), toValue(child, depthLeft - 1)];
    if (Array.isArray(before)) before.push(next);
    else put(value, child.name, before === undefined ? next : [before, next]);
  }
  if (Object.keys(value).length === 0) return text;
  if (text.trim() !== '') value['#text'] = text;
  return value;
}

export function writeXml(document: unknown): string {
  const roots = isBranch(document) ? Object.entries(document) : [];
  const [name = '#text', root = null] = roots[0] ?? [];
  if (roots.length > 1 || name === '#text' || root === null || Array.isArray(root)) {
    throw refused('An XML body needs exactly one root element.');
  }
  return `<?xml version="1.0" encoding="UTF-8"?>\n${content(roots)}`;
}

function content(entries: [string, unknown][]): string {
  return entries.map(([name, value]) => (name === '#text' ? escaped(value) : element(name, value))).join('');
}

function element(name: string, value: unknown): string {
  if (value === null) return '';
  if (Array.isArray(value)) return value.map((item) => element(name, item)).join('');
  const entries: [string, unknown][] = isBranch(value) ? Object.entries(value) : [['#text', value]];
  const attributes = entries
    .filter(([key, each]) => key.startsWith('@') && each !== null)
    .map(([key, each]) => ` ${checked(key.slice(1))}="${escaped(each).replaceAll('"', '&quot;')}"`);
  const inside = content(entries.filter(([key]) => !key.startsWith('@')));
  return `<${checked(name)}${attributes.join('')}>${inside}</${name}>`;
}

function checked(name: string): string {
  if (/^[\p{L}_][\p{L}\d_.:-]*$/u.test(name)) return name;
  throw refused('A field has a name that XML cannot hold.');
}

function escaped(value: unknown): string {
  if (isBranch(value)) throw refused('An object or an array stands where XML can hold only text.');
  const text = String(value ?? '');
  if (/[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u.test(text)) {
    throw refused('A value holds a control character, which the service cannot be sent.');
  }
  // A parser would turn these white-space characters into others.
  return text.replace(/[&<>\t\n\r]/g, (character) => NAMED[character] ?? `&#${character.charCodeAt(0)};`);
}

const NAMED: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };

function refused(detail: string): Problem {
  return new Problem('invalid-value', detail);
}
