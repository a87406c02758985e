import { uniqueNames } from '../../files/unique-names.js';
import type { Api, Plan } from '../../plan/plan.js';
import type { Route } from '../../plan/route.js';
import { type JsonObject, paragraphs } from './json-object.js';

export type Info = { title: string; version: string; description?: string };

/** One document covers all of the Plan's APIs. With several, each gets a section and its own tags. */
export function infoOf({ apis }: Plan): Info {
  const distinct = (values: (string | undefined)[]) => [...new Set(values.filter(Boolean))].join(', ');
  const sections = apis.map((api) =>
    apis.length === 1 ? textOf(api, '##') : paragraphs(`## ${asText(labelOf(api))}`, textOf(api, '###')),
  );
  return {
    title: distinct(apis.map(({ title }) => title)),
    version: distinct(apis.map(({ version }) => version)) || 'unversioned',
    description: paragraphs(...sections),
  };
}

/** A tag for each group that has a route, in the order of the RAML. */
export function tagsOf({ apis, routes }: Plan): { tags: JsonObject[]; tagOf: (route: Route) => string } {
  const claim = uniqueNames();
  const used = new Set(routes.map(({ api, group }) => `${api} ${group}`));
  const tags = new Map<string, { name: string; description?: string }>();
  for (const [index, api] of apis.entries()) {
    for (const { name, description } of api.groups) {
      const key = `${index} ${name}`;
      if (!used.has(key) || tags.has(key)) continue;
      tags.set(key, { name: claim(apis.length === 1 ? name : `${labelOf(api)}: ${name}`), description });
    }
  }
  return { tags: [...tags.values()], tagOf: ({ api, group }) => tags.get(`${api} ${group}`)?.name ?? group };
}

function textOf({ description, documentation }: Api, heading: string): string | undefined {
  return paragraphs(
    description,
    ...documentation.map(({ title, content }) => `${heading} ${asText(title)}\n\n${content}`),
  );
}

function labelOf({ title, version }: Api): string {
  return version ? `${title} ${version}` : title;
}

/** A title is plain text, and has to stay so in a Markdown heading. */
function asText(title: string): string {
  return title.replace(/\s+/g, ' ').replace(/[\\`*_[\]#&<]/g, (character) => `&#${character.charCodeAt(0)};`);
}
