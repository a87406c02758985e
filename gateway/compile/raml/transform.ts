import { createRequire } from 'node:module';
import { didYouMean } from '../../files/did-you-mean.js';
import type { At } from '../source/node.js';
import type { Problems } from '../source/problems.js';

type Transform = (text: string) => string;

const require = createRequire(import.meta.url);
const inflect: { plural: Transform; singular: Transform } = require('pluralize');

const TRANSFORMS = new Map<string, Transform>([
  ['singularize', (text) => inflect.singular(text)],
  ['pluralize', (text) => inflect.plural(text)],
  ['uppercase', (text) => text.toUpperCase()],
  ['lowercase', (text) => text.toLowerCase()],
  ['lowercamelcase', (text) => camel(text).replace(/^./, (first) => first.toLowerCase())],
  ['uppercamelcase', camel],
  ['lowerunderscorecase', (text) => words(text).join('_')],
  ['upperunderscorecase', (text) => words(text).join('_').toUpperCase()],
  ['lowerhyphencase', (text) => words(text).join('-')],
  ['upperhyphencase', (text) => words(text).join('-').toUpperCase()],
]);

/** Applies a function such as the `!singularize` of `<<name | !singularize>>`. A library's prefix is left as it is. */
export function transform(name: string, text: string, at: At, problems: Problems): string {
  const apply = TRANSFORMS.get(name);
  if (!apply) problems.error(at, `Unknown function "!${name}"`, didYouMean(name, TRANSFORMS.keys()));
  const start = text.lastIndexOf('.') + 1;
  return apply ? text.slice(0, start) + apply(text.slice(start)) : text;
}

function words(text: string): string[] {
  const spaced = text.replace(/([\p{Ll}\d])(\p{Lu})/gu, '$1 $2').replace(/(\p{Lu})(\p{Lu}\p{Ll})/gu, '$1 $2');
  return spaced.toLowerCase().match(/[\p{L}\d]+/gu) ?? [];
}

function camel(text: string): string {
  return words(text)
    .map((word) => word.replace(/^./, (first) => first.toUpperCase()))
    .join('');
}
