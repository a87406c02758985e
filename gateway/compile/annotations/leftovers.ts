import { didYouMean } from '../../files/did-you-mean.js';
import type { Declaration, Names } from '../raml/names.js';
import { referenceIn } from '../raml/reference.js';
import { hasParameters } from '../raml/template.js';
import { child, type Entry, entriesOf, itemsOf, type Node, topOf } from '../source/node.js';
import type { Problems } from '../source/problems.js';
import { annotationName, holdsOnlyAnnotations } from './annotation-key.js';
import type { Annotations } from './annotations.js';

/** Reads an annotation for its errors alone, so that one which no route uses is checked too. */
export function checkAlone(entry: Entry, annotations: Annotations): void {
  const name = annotationName(entry.key.text);
  const owner = topOf(entry.key.doc);
  // Parameters, and the service of a library's annotation, are known only where it is applied.
  if (hasParameters(entry.value)) return;
  if (name === 'target' || name === 'flow') {
    if (owner.kind !== 'library' || child(entry.value, 'service')) annotations[name]({ ...entry, owner, rank: 0 });
  } else if (name === 'actions' || name === 'routing' || name === 'auth' || name === 'canonical')
    annotations[name](entry);
  else if (name === 'lock' || name === 'cache' || name === 'unverified') annotations[name](entry);
  else if (name === 'error-text') annotations.errorText(entry);
  else if (name === 'strict' || name === 'idempotent' || name === 'sensitive' || name === 'delegated')
    annotations.flag(entry);
}

/** An extension that annotates a declaration which no other file has, and nothing uses, has misspelt its name. */
export function checkDeclarations(roots: Node[], names: Names, problems: Problems): void {
  const applied = new Set(roots.flatMap((root) => appliedIn(root, names)));
  for (const [section, noun] of [
    ['traits', 'trait'],
    ['resourceTypes', 'resource type'],
    ['securitySchemes', 'security scheme'],
  ] as const) {
    for (const declaration of names.declarations(section)) {
      const { name, parts } = declaration;
      const bare = parts.every(({ key, value }) => topOf(key.doc).kind === 'extension' && holdsOnlyAnnotations(value));
      if (!bare || applied.has(declaration)) continue;
      const others = names.visible(section).filter((each) => each !== name);
      const qualified = others.find((each) => each.endsWith(`.${name}`));
      const fix = qualified ? `Did you mean "${qualified}"?` : didYouMean(name, others);
      problems.error(parts[0].key, `No file documents the ${noun} "${name}", so it cannot be annotated`, fix);
    }
  }
}

function appliedIn(node: Node, names: Names): Declaration[] {
  return entriesOf(node).flatMap(({ key, value }) => {
    if (key.text !== 'is' && key.text !== 'type') return appliedIn(value, names);
    const section = key.text === 'is' ? 'traits' : 'resourceTypes';
    const references = itemsOf(value).flatMap((item) => referenceIn(item) ?? []);
    return references.flatMap(({ name }) => names.find(section, name.text, name) ?? []);
  });
}
