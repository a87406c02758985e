import { SERVED_METHODS } from '../../message/methods.js';
import type { Api } from '../../plan/plan.js';
import { checkDeclarations } from '../annotations/check-declarations.js';
import { documents } from '../raml/documented.js';
import { expandResource } from '../raml/expand.js';
import { type Layer, layersUnder, nodesUnder, textUnder } from '../raml/layer.js';
import { gatherResources } from '../raml/resources.js';
import type { ApiFiles } from '../source/api-files.js';
import { child, itemsOf, scalarAt, scalarOf, textOf } from '../source/node.js';
import type { Problems } from '../source/problems.js';
import type { ApiContext } from './context.js';
import { buildRoute, type PlacedRoute } from './route.js';
import { templateFault } from './uri-template.js';

export function buildApi(
  { main, extensions }: ApiFiles,
  index: number,
  shared: Omit<ApiContext, 'roots' | 'basePath'>,
): { api: Api; routes: PlacedRoute[] } {
  const { names, problems } = shared;
  const roots = [main, ...extensions].flatMap((doc) =>
    doc.root ? [{ key: scalarAt({ doc, offset: 0 }, ''), node: doc.root, owner: doc, rank: 0 }] : [],
  );
  const context = { ...shared, roots: roots.map(withoutResources), basePath: basePathOf(roots, problems) };
  const resources = gatherResources(roots, names, problems);
  const expanded = new Map(
    resources.map((each) => [each, { path: each.path, ...expandResource(each, { names, problems }) }]),
  );
  const groups = new Map<string, Api['groups'][number]>();
  const routes: PlacedRoute[] = [];

  for (const [resource, { path, methods }] of expanded) {
    const chain = [...resource.ancestors, resource].flatMap((each) => expanded.get(each) ?? []);
    const top = chain.find(({ layers }) => layers.some((layer) => documents(layer, names))) ?? chain[0];
    const written = resource.layers[0]?.key ?? { doc: main, offset: 0 };
    const fault = methods.size > 0 ? templateFault(context.basePath + path) : undefined;
    if (fault) problems.error(written, fault.message, fault.fix);
    for (const [name, layers] of methods) {
      const method = SERVED_METHODS.find((each) => each === name.toUpperCase());
      const label = `${name.toUpperCase()} ${path}`;
      const at = layers.find(({ rank }) => rank === 0)?.key ?? written;
      if (!method) problems.warn(at, `${label} is not served: the gateway does not forward this method`);
      if (!method || !top) continue;
      const group = textUnder(top.layers, 'displayName') ?? top.path.replace(/^\/(?=.)/, '');
      if (!groups.has(group)) groups.set(group, { name: group, description: textUnder(top.layers, 'description') });
      routes.push(buildRoute({ label, path, at, layers, resources: chain }, { method, api: index, group }, context));
    }
  }
  checkDeclarations(
    roots.map(({ node }) => node),
    names,
    problems,
  );

  const api: Api = {
    title: textUnder(roots, 'title') ?? '',
    version: textUnder(roots, 'version'),
    description: textUnder(roots, 'description'),
    documentation: nodesUnder(roots, 'documentation')
      .flatMap(itemsOf)
      .map((item) => ({ title: textOf(child(item, 'title')) ?? '', content: textOf(child(item, 'content')) ?? '' })),
    basePath: context.basePath,
    groups: [...groups.values()],
  };
  return { api, routes };
}

/** Each route searches the roots several times, and would otherwise pass every other route on the way. */
function withoutResources(root: Layer): Layer {
  const { node } = root;
  if (node.kind !== 'map') return root;
  return { ...root, node: { ...node, entries: node.entries.filter(({ key }) => !key.text.startsWith('/')) } };
}

/** A parameter of the base path is filled with its default, and without one becomes a parameter of every route. */
function basePathOf(roots: Layer[], problems: Problems): string {
  const baseUri = scalarOf(nodesUnder(roots, 'baseUri').at(-1));
  if (!baseUri) return '';
  const version = textUnder(roots, 'version');
  const parameters = layersUnder(roots, 'baseUriParameters');
  const path = baseUri.text
    .trim()
    .replace(/^([^/]*\/\/)?[^/]*/, '')
    .replace(/\{([^{}]+)\}/g, (written, name: string) =>
      name === 'version' ? (version ?? written) : (textUnder(layersUnder(parameters, name), 'default') ?? written),
    )
    .replace(/\/+$/, '');
  const fault = templateFault(path);
  if (fault) problems.error(baseUri, fault.message, fault.fix);
  if (path.includes('{version}')) problems.error(baseUri, 'baseUri has {version}, but the API has no version');
  return fault ? '' : path;
}
