import { isUtf8 } from 'node:buffer';
import { parseXml, XmlDeclaration, XmlDocumentType, XmlElement, XmlError, XmlText } from '@rgrove/parse-xml';
import type { FastifyRequest } from 'fastify';
import { bodyOf } from '../frame/request.js';
import { Failure } from './errors.js';

export function readText(request: FastifyRequest): string {
  if (Buffer.isBuffer(request.body) && !isUtf8(request.body)) throw malformed('The body is not UTF-8.');
  return bodyOf(request);
}

/** The `<request>` element, whatever the `Content-Type`. */
export function readRequest(request: FastifyRequest): XmlElement {
  try {
    const { children, root } = parseXml(readText(request), {
      preserveXmlDeclaration: true,
      preserveDocumentType: true,
    });
    if (!(children[0] instanceof XmlDeclaration)) throw malformed('The body must begin with an XML declaration.');
    if (children.some((node) => node instanceof XmlDocumentType)) throw malformed('A DOCTYPE is not allowed.');
    if (root?.name !== 'request') throw malformed('The root element must be <request>.');
    return root;
  } catch (error) {
    if (error instanceof XmlError) throw malformed(`Malformed XML: ${error.message.split('\n')[0]}`);
    throw error;
  }
}

/** Refuses stray text, and any child that `allowed` does not name. */
export function expectOnly(parent: XmlElement, allowed: readonly string[]): XmlElement {
  for (const node of parent.children) {
    if (node instanceof XmlText && node.text.trim() !== '') throw malformed(`<${parent.name}> cannot hold text.`);
    if (node instanceof XmlElement && !allowed.includes(node.name)) {
      throw malformed(`<${parent.name}> cannot hold <${node.name}>.`);
    }
  }
  return parent;
}

export function all(parent: XmlElement, name: string): XmlElement[] {
  return parent.children.filter((node): node is XmlElement => node instanceof XmlElement && node.name === name);
}

export function one(parent: XmlElement, name: string): XmlElement {
  const [first, second] = all(parent, name);
  if (!first || second) throw malformed(`<${parent.name}> needs exactly one <${name}>.`);
  return first;
}

export function sole(parent: XmlElement, name: string): XmlElement {
  return one(expectOnly(parent, [name]), name);
}

/** Exactly as sent: white space is not trimmed. */
export function textOf(leaf: XmlElement): string {
  if (leaf.children.some((node) => node instanceof XmlElement)) throw malformed(`<${leaf.name}> can hold only text.`);
  return leaf.text;
}

function malformed(message: string): Failure {
  return new Failure('badRequest', message);
}
