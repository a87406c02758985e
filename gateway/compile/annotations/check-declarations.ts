import { type Declaration, type Names, NOUNS, nearestName } from '../raml/names.js';
import { referenceIn } from '../raml/reference.js';
import { entriesOf, itemsOf, type Node, topOf } from '../source/node.js';
import type { Problems } from '../source/problems.js';
import { holdsOnlyAnnotations } from './annotation-key.js';

/** An extension that annotates a declaration which no other file has, and nothing uses, has misspelt its name. */
export function checkDeclarations(roots: Node[], names: Names, problems: Problems): void {
  const applied = new Set(roots.flatMap((root) => appliedIn(root, names)));
  for (const section of ['traits', 'resourceTypes', 'securitySchemes'] as const) {
    for (const declaration of names.declarations(section)) {
      const { name, parts } = declaration;
      const bare = parts.every(({ key, value }) => topOf(key.doc).kind === 'extension' && holdsOnlyAnnotations(value));
      if (!bare || applied.has(declaration)) continue;
      const others = names.visible(section).filter((each) => each !== name);
      problems.error(
        parts[0].key,
        `No file documents the ${NOUNS[section]} "${name}", so it cannot be annotated`,
        nearestName(name, others),
      );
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
