import { SERVED_METHODS } from '../../message/methods.js';
import type { KeyPlace } from '../../plan/plan.js';
import type { Flow, Method, Route, Routing } from '../../plan/route.js';
import type { ScriptId } from '../../plan/script.js';
import type { Layer } from '../raml/layer.js';
import type { ScriptTable } from '../scripts/script-table.js';
import { type Document, type Entry, entriesOf, isNull, type Node } from '../source/node.js';
import { type ReadActions, readActions } from './actions.js';
import { annotationName } from './annotation-key.js';
import type { ServiceTable } from './service-table.js';
import type { Values } from './values.js';

/** An annotation, with the layer that brought it. */
export interface Found extends Entry {
  owner: Document;
  rank: number;
}

export interface ReadTarget {
  service: string;
  path?: string;
  method?: Method;
  safe?: boolean;
}

/** Outermost first, and on one node in the order of the files. Without `only`, those of every name. */
export function annotationsOn(layers: Layer[], only?: string): (Found & { name: string })[] {
  const found: (Found & { name: string })[] = [];
  for (const { node, owner, rank } of layers) {
    for (const { key, value } of entriesOf(node)) {
      const name = annotationName(key.text);
      if (name !== undefined && name === (only ?? name)) found.push({ name, key, value, owner, rank });
    }
  }
  return found.sort((a, b) => a.rank - b.rank);
}

/** Reads the value of each annotation, as docs/annotations.md defines it. A wrong one is reported, and gives undefined. */
export class Annotations {
  readonly #values: Values;
  readonly #scripts: ScriptTable;
  readonly #services: ServiceTable;
  readonly #nesting: number;
  readonly #actions = new Map<Node, ReadActions>();

  constructor(values: Values, scripts: ScriptTable, services: ServiceTable, nesting: number) {
    this.#values = values;
    this.#scripts = scripts;
    this.#services = services;
    this.#nesting = nesting;
  }

  target({ key, value, owner }: Found): ReadTarget | undefined {
    const fields = this.#values.fields(value, '(x-proxy-target)', ['service', 'path', 'method', 'safe']);
    const path = this.#values.servicePath(fields.path);
    const method = this.#values.choice(fields.method, 'method', SERVED_METHODS);
    // With a key that was refused, the service may well have been meant by it.
    const understood = isNull(value) || (value.kind === 'map' && value.entries.length === Object.keys(fields).length);
    const service =
      understood || fields.service ? this.#services.resolve(fields.service, key, owner, false) : undefined;
    return service === undefined ? undefined : { service, path, method, safe: this.#values.flag(fields.safe, 'safe') };
  }

  flow({ key, value, owner }: Found): (Flow & { service: string }) | undefined {
    const fields =
      value.kind === 'map' ? this.#values.fields(value, '(x-proxy-flow)', ['service', 'script']) : { script: value };
    if (!fields.script) return this.#values.problems.error(key, '(x-proxy-flow) needs a script');
    const script = this.#scripts.add(fields.script, 'flow');
    const service = this.#services.resolve(fields.service, key, owner, true);
    return script === undefined || service === undefined ? undefined : { kind: 'flow', script, service };
  }

  actions({ value }: Entry): ReadActions {
    const read = this.#actions.get(value) ?? readActions(value, this.#values, this.#scripts, this.#nesting);
    this.#actions.set(value, read);
    return read;
  }

  /** Where each rename that has been read is written. */
  renamePlaces(): Map<object | undefined, ReadActions['renames'][number]> {
    const all = [...this.#actions.values()];
    return new Map(all.flatMap(({ block, renames }) => renames.map((at, index) => [block.rename[index], at] as const)));
  }

  /** `directory` is as written. */
  routing({ key, value }: Entry): Routing | undefined {
    const values = this.#values;
    const keys = ['mode', 'param', 'directory', 'field', 'pinned', 'choose'] as const;
    const { mode: written, ...rest } = values.fields(value, '(x-proxy-routing)', keys);
    if (!written)
      return values.problems.error(key, '(x-proxy-routing) needs a mode', 'Use account, by-name or fan-out.');
    const mode = values.choice(written, 'routing mode', ['account', 'by-name', 'fan-out']);
    if (mode !== 'by-name') {
      for (const [name, node] of mode ? Object.entries(rest) : [])
        values.problems.error(node, `Only by-name has "${name}"`);
      return mode && { mode };
    }
    if (!rest.param || !rest.directory) values.problems.error(key, 'Routing by name needs a param and a directory');
    const param = values.text(rest.param, 'param');
    const directory = values.text(rest.directory, 'directory');
    const field = values.text(rest.field, 'field') ?? 'name';
    const pinned = values.flag(rest.pinned, 'pinned') ?? false;
    const choose = rest.choose && this.#scripts.add(rest.choose, 'flow');
    return param === undefined || directory === undefined
      ? undefined
      : { mode, param, directory, field, pinned, choose };
  }

  auth({ value }: Entry): KeyPlace | undefined {
    const values = this.#values;
    if (isNull(value) || (value.kind === 'scalar' && value.value === true)) return { in: 'bearer' };
    if (value.kind !== 'map') {
      const place = values.choice(value, 'place for the key', ['bearer', 'basic']);
      return place && { in: place };
    }
    const { header } = values.fields(value, '(x-proxy-auth)', ['header']);
    if (value.entries.length === 0) values.problems.error(value, '(x-proxy-auth) needs the name of a header');
    const name = values.text(header, 'header');
    return header && name !== undefined ? { in: 'header', name: values.headerName(header, name) } : undefined;
  }

  canonical({ value }: Entry): ScriptId | undefined {
    return this.#scripts.add(value, 'script');
  }

  lock({ value }: Entry): string | undefined {
    return this.#values.template(value, '(x-proxy-lock)');
  }

  /** `false` turns off one that is further out. */
  cache({ key, value }: Entry): Route['cache'] | false {
    const values = this.#values;
    if (value.kind === 'scalar' && value.value === false) return false;
    const given =
      value.kind === 'map' ? values.fields(value, '(x-proxy-cache)', ['ttl', 'key']) : { ttl: value, key: undefined };
    if (!given.ttl || isNull(given.ttl)) return values.problems.error(key, '(x-proxy-cache) needs a ttl, such as 5m');
    const ttlMs = values.duration(given.ttl, 'ttl');
    return ttlMs === undefined ? undefined : { ttlMs, key: values.template(given.key, "The cache's key") };
  }

  unverified({ value }: Entry): string | undefined {
    return this.#values.text(value, '(x-proxy-unverified)')?.trim();
  }

  errorText({ key, value }: Entry): Route['errorText'] {
    const values = this.#values;
    if (isNull(value)) return values.problems.error(key, `${key.text} needs a text for a status, or for "default"`);
    const texts = values.entries(value, key.text).flatMap((entry) => {
      if (!/^([45]\d\d|default)$/.test(entry.key.text))
        values.problems.error(entry.key, `"${entry.key.text}" is neither a status from 400 to 599 nor "default"`);
      const text = values.text(entry.value, 'The answer');
      return text === undefined ? [] : [[entry.key.text, text]];
    });
    return Object.fromEntries(texts);
  }

  /** One that is on or off, and on if it has no value. */
  flag({ key, value }: Entry): boolean | undefined {
    return isNull(value) || this.#values.flag(value, key.text);
  }
}
