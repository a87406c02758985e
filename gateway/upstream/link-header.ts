import { valuesOf } from '../message/fields.js';

/** The entries of a `Link` header (RFC 8288). `parameters` is the text after the reference, as it was written. */
export function parseLinks(header: string | string[] | undefined): { reference: string; parameters: string }[] {
  const entries = valuesOf(header)
    .join()
    .matchAll(/<([^>]*)>((?:[^",<]|"(?:[^"\\]|\\.)*")*)/g);
  return [...entries].map(([, reference = '', parameters = '']) => ({ reference, parameters: parameters.trimEnd() }));
}

export function nextLink(header: string | string[] | undefined): string | undefined {
  return parseLinks(header).find(({ parameters }) => {
    const [, quoted, bare] = /;\s*rel\s*=\s*(?:"([^"]*)"|([^\s;]+))/i.exec(parameters) ?? [];
    return (quoted ?? bare ?? '').toLowerCase().split(' ').includes('next');
  })?.reference;
}
