import { isUtf8 } from 'node:buffer';
import type { FastifyRequest } from 'fastify';
import { isForm } from '../frame/request.js';
import { refuse } from './codes.js';
import { Fields, isObject } from './fields.js';

const MAX_BYTES = 64 * 1024;
const MAX_DEPTH = 8;
const MAX_CLTRID = 64;

export interface Envelope {
  user: string;
  auth: string;
  command: string;
  test: boolean;
  data: Fields;
}

/** The `request` object inside the JSON inside the form field `request`. */
export function readDocument(request: FastifyRequest): Fields {
  const { method, body } = request;
  const bytes = method === 'POST' && isForm(request) && Buffer.isBuffer(body) ? requestField(body) : Buffer.alloc(0);
  if (bytes.length === 0) refuse(2009);
  if (bytes.length > MAX_BYTES) refuse(2007);
  if (!isUtf8(bytes)) refuse(2102);
  const document = parseJson(bytes.toString());
  if (!isObject(document) || !isObject(document.request)) refuse(2000);
  if (isDeeper(document, MAX_DEPTH)) refuse(2008);
  return new Fields(document.request);
}

export function readEnvelope(document: Fields): Envelope {
  const user = document.required('user', 2001);
  const auth = document.required('auth', 2002);
  const command = document.required('command', 2003);
  const data = document.raw('data');
  if (Array.isArray(data) && data.length > 0) refuse(2004);
  if ((document.optional('clTRID') ?? '').length > MAX_CLTRID) refuse(2005);
  return { user, auth, command, test: document.optional('test') === '1', data: new Fields(data) };
}

/** `URLSearchParams` would hide bytes that are not UTF-8, which have a code of their own. */
function requestField(body: Buffer): Buffer {
  const pairs = body.toString('latin1').split('&');
  const value = pairs.findLast((pair) => pair.startsWith('request='))?.slice('request='.length) ?? '';
  const byte = (_match: string, hex: string) => String.fromCharCode(Number.parseInt(hex, 16));
  return Buffer.from(value.replaceAll('+', ' ').replace(/%([\da-f]{2})/gi, byte), 'latin1');
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return refuse(2000);
  }
}

function isDeeper(value: unknown, levels: number): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return levels === 0 || Object.values(value).some((inner) => isDeeper(inner, levels - 1));
}
