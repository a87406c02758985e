import { alternativesOf, Draft, type Facets, type Form, type Meaning, type ObjectForm, UNTYPED } from './draft.js';

const MOST_ALTERNATIVES = 2000;

/** Combining unions multiplies their members, and this would make too many. */
export class TooManyAlternatives extends Error {}

/** Combines types: a subtype with its parents, or the parts of an `allOf`. A later one refines those before it. */
export class Inheritance {
  readonly #ids = new Map<Draft, number>();
  readonly #parts = new Map<Draft, Draft[]>();
  readonly #overrides = new Map<string, Draft>();

  combine(meanings: Meaning[]): Meaning {
    return meanings.length === 0 ? UNTYPED : meanings.reduce((base, next) => this.#both(base, next));
  }

  #both(base: Meaning, next: Meaning): Meaning {
    const required = [...(base.required ?? []), ...(next.required ?? [])];
    const form = this.#form(base, next);
    return { form, facets: inheritFacets(base, next), ...(required.length > 0 ? { required } : {}) };
  }

  #form(base: Meaning, next: Meaning): Form {
    const [a, b] = [base.form, next.form];
    if (b.kind === 'untyped') return a.kind === 'untyped' && !a.means ? b : a;
    if (a.kind === 'untyped' || a.kind === 'any') return b;
    if (b.kind === 'any') return a;
    if (a.kind === 'union' || b.kind === 'union') return this.#distribute(base, next);
    if (a.kind === 'array' && b.kind === 'array') return { kind: 'array', items: this.#override(a.items, b.items) };
    return a.kind === 'object' && b.kind === 'object' ? this.#objects(a, b) : b;
  }

  #objects(a: ObjectForm, b: ObjectForm): ObjectForm {
    const properties = new Map(a.properties);
    for (const [name, own] of b.properties) {
      const inherited = properties.get(name);
      const type = inherited ? this.#override(inherited.type, own.type) : own.type;
      properties.set(name, { type, required: own.required || (inherited?.required ?? false) });
    }
    const patterns = new Map(a.patterns);
    for (const [pattern, own] of b.patterns) patterns.set(pattern, this.#override(patterns.get(pattern) ?? own, own));
    const closed = a.additional === false || b.additional === false;
    const additional = a.additional && b.additional ? this.#override(a.additional, b.additional) : undefined;
    return {
      kind: 'object',
      properties,
      patterns,
      additional: closed ? false : (additional ?? b.additional ?? a.additional),
      discriminator: b.discriminator ?? a.discriminator,
    };
  }

  /** What is said of a union holds for each of its members. */
  #distribute(base: Meaning, next: Meaning): Form {
    const [left, right] = [choicesIn(base), choicesIn(next)];
    if (left.length * right.length > MOST_ALTERNATIVES) throw new TooManyAlternatives();
    const members = left.flatMap((a) => right.filter((b) => compatible(a, b)).map((b) => this.#member(a, b, base)));
    const drafts = members.map((meaning) => new Draft(() => meaning));
    const nil = [...left, ...right].find(isNil);
    if (drafts.length === 0) return next.form;
    return { kind: 'union', members: nil && !members.some(isNil) ? [...drafts, new Draft(() => nil)] : drafts };
  }

  #member(a: Meaning, b: Meaning, base: Meaning): Meaning {
    const member = this.#both(a, b);
    // The member of a union says which one it is, whatever else is mixed into it.
    const own = base.form.kind === 'union' && a.form.kind === 'object' ? a.form.discriminator : undefined;
    return own && member.form.kind === 'object' ? { ...member, form: { ...member.form, discriminator: own } } : member;
  }

  /** The type of a property that is declared again. Remembering each result lets recursive types come to an end. */
  #override(inherited: Draft, own: Draft): Draft {
    const all = [inherited, own].flatMap((draft) => this.#parts.get(draft) ?? [draft]);
    const parts = all.filter((draft, index) => all.lastIndexOf(draft) === index);
    if (parts.length === 1) return own;
    for (const draft of parts) if (!this.#ids.has(draft)) this.#ids.set(draft, this.#ids.size);
    const key = parts.map((draft) => this.#ids.get(draft)).join();
    const draft =
      this.#overrides.get(key) ??
      new Draft(() => parts.map(({ meaning }) => meaning).reduce((base, next) => this.#narrow(base, next)));
    this.#overrides.set(key, draft);
    this.#parts.set(draft, parts);
    return draft;
  }

  /** Declaring `Cat` where the parent has `Cat | Dog` picks a member, so no field of `Dog` may come along. */
  #narrow(base: Meaning, next: Meaning): Meaning {
    const { form } = next;
    const saysLittle = form.kind === 'object' && form.properties.size + form.patterns.size === 0;
    if (base.form.kind !== 'union' || form.kind === 'untyped' || form.kind === 'any' || saysLittle) {
      return this.#both(base, next);
    }
    const narrowed = choicesIn(next).map((choice) => {
      const [only, ...others] = choicesIn(base).filter((member) => member.form.kind === choice.form.kind);
      return only && others.length === 0 ? this.#both(only, choice) : choice;
    });
    const members = narrowed.map((meaning) => new Draft(() => meaning));
    const own = form.kind === 'union' ? { ...next, form: { kind: 'union' as const, members } } : narrowed[0];
    return { ...(own ?? next), facets: { ...base.facets, ...own?.facets } };
  }
}

function choicesIn(meaning: Meaning): Meaning[] {
  if (meaning.form.kind === 'union') return alternativesOf(meaning.form.members).map((draft) => draft.meaning);
  return [{ ...meaning, facets: {} }];
}

function compatible({ form: a }: Meaning, { form: b }: Meaning): boolean {
  if ([a.kind, b.kind].some((kind) => kind === 'untyped' || kind === 'any')) return true;
  if (a.kind !== 'scalar' || b.kind !== 'scalar') return a.kind === b.kind;
  return a.type.replace('integer', 'number') === b.type.replace('integer', 'number');
}

function isNil({ form }: Meaning): boolean {
  return form.kind === 'scalar' && form.type === 'null';
}

/** A parent's title and examples do not describe a type that has more properties. */
function inheritFacets(base: Meaning, next: Meaning): Facets {
  const grows = next.form.kind === 'object' && next.form.properties.size > 0;
  const kept = Object.entries(base.facets).filter(([name]) => !grows || (name !== 'title' && name !== 'examples'));
  return { ...Object.fromEntries(kept), ...next.facets };
}
