import { didYouMean } from '../files/did-you-mean.js';
import { type Environment, expandVariables } from './expand-variables.js';
import type { Entry, Tree } from './parse-yaml.js';
import type { Position, Problems } from './problems.js';
import type { SecretFiles } from './secret-file.js';

interface Source {
  env: Environment;
  files: SecretFiles;
  problems: Problems;
  /** What a message calls the whole file, if not "The config". */
  subject?: string;
}

const PLAIN_NAME = /^[\p{L}\p{N}_.<-][\p{L}\p{N}_.< -]{0,63}$/u;

/**
 * One value of the config file. A reader that finds it wrong reports that and returns nothing, so
 * that reading goes on and every problem is told at once.
 */
export class Setting {
  /** Such as `accounts[0].service`. Empty for the whole file. */
  readonly name: string;
  /** Where its key stands; for an item of a list, where the item does. */
  readonly keyAt: Position;
  readonly #tree: Tree;
  readonly #source: Source;

  constructor(tree: Tree, source: Source, name = '', keyAt = tree.at) {
    this.name = name;
    this.keyAt = keyAt;
    this.#tree = tree;
    this.#source = source;
  }

  get tree(): Tree {
    return this.#tree;
  }

  get #subject(): string {
    return this.name || (this.#source.subject ?? 'The config');
  }

  get kind(): Tree['kind'] {
    return this.#tree.kind;
  }

  get at(): Position {
    return this.kind === 'text' ? this.#tree.at : this.keyAt;
  }

  /** The text before variables are replaced: what a message may quote, if the setting is no secret. */
  get written(): string {
    return this.#tree.kind === 'text' ? this.#tree.text : '';
  }

  /** `problem` continues a sentence that starts with the setting's name. */
  refuse(problem: string, fix?: string): undefined {
    this.#source.problems.add(this.at, `${this.#subject} ${problem}`, fix);
  }

  /** With variables replaced and without surrounding whitespace. It may be empty. */
  rawText(): string | undefined {
    if (this.kind === 'empty') return this.refuse('has no value', 'If the value starts with "#", put it in quotes.');
    if (this.kind !== 'text') return this.refuse(`must be one value, not a ${this.kind}`);
    return expandVariables(this.written, this.#source, (problem, fix) => this.refuse(problem, fix))?.trim();
  }

  text(): string | undefined {
    const text = this.rawText();
    return text === '' ? this.refuse('is empty') : text;
  }

  /** One value stands for a list of one. */
  list(): Setting[] {
    const tree = this.#tree;
    if (tree.kind === 'empty') return [];
    if (tree.kind === 'text') return [this];
    if (tree.kind === 'list') return tree.items.map((item, i) => new Setting(item, this.#source, `${this.name}[${i}]`));
    return this.refuse('must be a list', 'Start each item with "- ".') ?? [];
  }

  /** A map whose keys are the user's to choose. */
  entries(fix = 'Write "key: value", with a space after the colon.'): Map<string, Setting> {
    const settings = new Map<string, Setting>();
    if (this.kind === 'empty') return settings;
    if (this.#tree.kind !== 'map') {
      return this.refuse('must be a map', fix) ?? settings;
    }
    for (const entry of this.#tree.entries) {
      const key = this.#keyOf(entry);
      if (key === undefined || !entry.value) continue;
      const setting = new Setting(entry.value, this.#source, this.name ? `${this.name}.${key}` : key, entry.key.at);
      const first = settings.get(key);
      if (!first) settings.set(key, setting);
      else this.#source.problems.add(entry.key.at, `${setting.name} is already set on line ${first.keyAt.line}`);
    }
    return settings;
  }

  /** A map with fixed keys. */
  fields<Key extends string>(known: readonly Key[], required: readonly Key[] = []): Partial<Record<Key, Setting>> {
    const entries = this.entries(`Write "key: value", with a space after the colon. Its keys are ${known.join(', ')}.`);
    const fields: Partial<Record<Key, Setting>> = {};
    for (const [key, setting] of entries) {
      const match = known.find((name) => name === key);
      if (match) fields[match] = setting;
      else {
        const fix = didYouMean(key, known) ?? `The keys here are ${known.join(', ')}.`;
        this.#source.problems.add(setting.keyAt, `Unknown key "${key}"${this.name && ` in ${this.name}`}`, fix);
      }
    }
    if (this.kind === 'map' || this.kind === 'empty') {
      for (const key of required) if (!entries.has(key)) this.refuse(`needs "${key}"`);
    }
    return fields;
  }

  /** `{ key:abc }` and `{ key: ab,cd }` turn a secret into a key, so only a proper key is ever quoted. */
  #keyOf({ key, value }: Entry): string | undefined {
    if (key.kind === 'text' && value && PLAIN_NAME.test(key.text)) return key.text;
    this.#source.problems.add(
      key.at,
      `${this.#subject} has an entry that is not "name: value"`,
      'Put a space after the colon, and quotes around a value that holds a comma.',
    );
    return undefined;
  }
}
