import { placeholdersIn } from '../../message/placeholders.js';
import { type Layer, nodesUnder } from '../raml/layer.js';
import { entriesOf, type Node } from '../source/node.js';
import { alternativesOf, Draft, draftOf, emptyObject, type Meaning, UNTYPED } from '../types/draft.js';
import type { RamlTypes } from '../types/raml-types.js';
import type { ApiContext, Endpoint } from './context.js';

/** A parameter takes its type from the nearest resource that declares it. */
export function paramsOf({ path, resources }: Endpoint, { roots, basePath, types }: ApiContext): Draft {
  const levels = [
    nodesUnder(roots, 'baseUriParameters'),
    ...resources.map(({ layers }) => nodesUnder(layers, 'uriParameters')),
  ].map((maps) => maps.flatMap(entriesOf));
  const form = emptyObject();
  for (const name of placeholdersIn(basePath + path)) {
    const declared = levels.map((entries) => entries.filter(({ key }) => key.text.replace(/\?$/, '') === name));
    const nodes = declared.findLast((entries) => entries.length > 0)?.map(({ value }) => value) ?? [];
    form.properties.set(name, { type: types.typeOf(nodes), required: true });
  }
  return draftOf(form);
}

export function headersOf(layers: Layer[], types: RamlTypes, withAuthorization = false): Draft {
  const form = types.properties(nodesUnder(layers, 'headers'), true);
  if (withAuthorization && ![...form.properties.keys()].some((name) => name.toLowerCase() === 'authorization')) {
    form.properties.set('Authorization', { type: types.typeOf([]), required: false });
  }
  return draftOf(form);
}

/** Every `queryParameters` and `queryString` of the layers, in one type. RAML would keep only one of them. */
export function queryOf(layers: Layer[], types: RamlTypes): Draft {
  // What several files say of one method or one trait is one declaration.
  const strings = new Map<string, Node[]>();
  for (const layer of layers) {
    const holder = `${layer.rank} ${layer.key.text}`;
    for (const node of nodesUnder([layer], 'queryString')) strings.set(holder, [...(strings.get(holder) ?? []), node]);
  }
  const parameters = nodesUnder(layers, 'queryParameters');
  const { form, required } = types.combine(
    [
      { form: emptyObject(), facets: {} },
      ...[...strings.values()].map((nodes) => asObjects(types.typeOf(nodes, UNTYPED).meaning)),
      { form: types.properties(parameters), facets: {} },
    ],
    [...strings.values()].flat()[0],
  );
  if (form.kind !== 'union') return new Draft(() => ({ form, facets: {}, required }));
  return draftOf({
    kind: 'union',
    members: alternativesOf(form.members).filter((m) => m.meaning.form.kind === 'object'),
  });
}

function asObjects(meaning: Meaning): Meaning {
  const { form } = meaning;
  if (form.kind === 'any') return { ...meaning, form: { ...emptyObject(), patterns: new Map([['', draftOf(form)]]) } };
  if (form.kind !== 'union') return form.kind === 'object' ? meaning : UNTYPED;
  return alternativesOf(form.members).some((member) => member.meaning.form.kind === 'object') ? meaning : UNTYPED;
}
