import { didYouMean } from '../../files/did-you-mean.js';
import { PORTFOLIO } from '../../pipeline/built-in.js';
import type { Service } from '../../plan/service.js';
import type { ScriptTable } from '../scripts/script-table.js';
import { type At, type Document, entriesOf, type Node, topOf } from '../source/node.js';
import { placeOf } from '../source/position.js';
import { annotationName } from './annotation-key.js';
import { readService } from './services.js';
import type { Values } from './values.js';

export const SELF = 'self';

/** The services of all files. They share one namespace, because the config names them. */
export class ServiceTable {
  readonly #declared = new Map<string, { service: Service; key: At; file: Document }>();
  readonly #values: Values;
  readonly #complete: boolean;

  /** Unless `complete`, a file could not be read, and an unknown name may be one of its services. */
  constructor(files: Document[], complete: boolean, values: Values, scripts: ScriptTable) {
    this.#values = values;
    this.#complete = complete;
    for (const file of files) {
      const annotations = entriesOf(file.root).filter(({ key }) => annotationName(key.text) === 'services');
      for (const entry of annotations.flatMap(({ value }) => values.entries(value, '(x-proxy-services)'))) {
        const { key } = entry;
        const service = readService(entry, values, scripts);
        const first = this.#declared.get(key.text);
        const fail = (fault: string, fix: string) =>
          values.problems.error(key, `The service name "${key.text}" ${fault}`, fix);
        if (key.text === SELF) fail("is taken by the gateway's own routes", 'Choose another.');
        else if (!/^[\p{L}\d][\p{L}\d_.-]*$/u.test(key.text))
          fail('is not a plain name', 'Use letters, digits, _ and -.');
        else if (first) fail(`is declared already, at ${placeOf(first.key)}`, 'Its URL can be changed in the config.');
        else this.#declared.set(key.text, { service, key, file });
      }
    }
  }

  get services(): Service[] {
    return [...this.#declared.values()].map(({ service }) => service);
  }

  hasCredentials(name: string): boolean {
    return (this.#declared.get(name)?.service.credentials.length ?? 0) > 0;
  }

  /** Whether an answer may reach the actions as something other than what was sent. */
  anyReshapesAnswers(): boolean {
    return this.services.some(({ decoding, envelope }) => decoding !== undefined || envelope !== undefined);
  }

  /** The service that an annotation names, or else the only one of its file. A library has none, and takes `owner`'s. */
  resolve(named: Node | undefined, annotation: At, owner: Document, maySelf: boolean): string | undefined {
    const { problems } = this.#values;
    const names = [...this.#declared.keys(), ...(maySelf ? [SELF] : [])];
    if (named) {
      const name = this.#values.text(named, 'service');
      if (name === undefined || names.includes(name) || (name === PORTFOLIO && !maySelf)) return name;
      if (name === SELF) return problems.error(named, 'Only a flow can call the service "self"');
      const fix = didYouMean(name, names) ?? 'Declare it in (x-proxy-services).';
      return this.#complete ? problems.error(named, `Unknown service "${name}"`, fix) : undefined;
    }
    const top = topOf(annotation.doc);
    const own = [...this.#declared].filter(([, { file }]) => file === (top.kind === 'library' ? owner : top));
    if (own.length === 1) return own[0]?.[0];
    const how = maySelf ? 'Write {service, script}' : 'Add "service"';
    return problems.error(
      annotation,
      `The service must be named, because this file declares ${own.length === 0 ? 'none' : own.length}`,
      names.length > 0 ? `${how}, with one of: ${names.join(', ')}.` : 'Declare one in (x-proxy-services).',
    );
  }
}
