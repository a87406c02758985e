/** What XML 1.0 cannot hold, even as a reference. */
export const NOT_XML = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;

type Attributes = Record<string, string | number | boolean>;

/** Text is escaped. An array is child elements, as this function made them. */
export function element(name: string, content: string | number | string[] = [], attributes: Attributes = {}): string {
  const pairs = Object.entries(attributes).map(([key, value]) => ` ${key}="${escapeText(String(value))}"`);
  const inner = Array.isArray(content) ? content.map((child) => `\n${child}`).join('') : escapeText(String(content));
  return `<${name}${pairs.join('')}${inner === '' ? '/>' : `>${inner}</${name}>`}`;
}

function escapeText(text: string): string {
  return text
    .replace(new RegExp(NOT_XML, 'gu'), '\ufffd')
    .replaceAll('&', '&amp;')
    .replaceAll('<', '&lt;')
    .replaceAll('>', '&gt;')
    .replaceAll('"', '&quot;')
    .replace(/[\t\n\r]/g, (space) => `&#${space.charCodeAt(0)};`);
}
