import { alternatives } from '../message/alternatives.js';
import type { ObjectShape, TypeId, TypeNode } from '../plan/type-node.js';
import { both, type Pair, type Plans, type Report } from './change.js';
import { compareFacets } from './compare-facets.js';

export type Side = 'request' | 'response';

interface Context {
  plans: Plans;
  side: Side;
  report: Report;
  /** The names at the top are those of headers. */
  caseless: boolean;
}

type Objects = Pair<ObjectShape[]>;

/** An object type that stands in more places than this is told of at the first ones only, or the walk could grow exponentially. */
const MOST_PLACES = 10;

/** Like the whitelist, it takes a union for all of its members at once, unless a discriminator tells them apart. */
export function compareTypes(roots: Pair<TypeId>, root: string, { plans, side, report, caseless }: Context): void {
  const visits = new Map<string, number>();
  const open = new Set<string>();

  function compare(ids: Pair<TypeId[]>, place: string): void {
    const key = JSON.stringify(ids);
    const members = both(ids, (each, index) => membersOf(each, plans[index].types));
    if (members.flat().some(({ kind }) => kind === 'object')) visits.set(key, (visits.get(key) ?? 0) + 1);
    if (open.has(key) || (visits.get(key) ?? 0) > MOST_PLACES) return;
    const [wasAny, isAny] = both(members, (types) => types.some(({ kind }) => kind === 'any'));
    if (isAny && !wasAny) report('exposing', place, 'is now any: everything in it passes');
    if (wasAny && !isAny) report('breaking', place, 'was any: now only what is documented passes');
    if (wasAny || isAny) return;

    open.add(key);
    const [old, next] = both(members, (types) => [...new Set(types.map(kindOf))].sort());
    // What is sent has to fit what the other end expects.
    const [sent, expected] = side === 'request' ? [old, next] : [next, old];
    if (old.join() !== next.join())
      report(
        sent.every((kind) => fits(kind, expected)) ? 'other' : 'breaking',
        place,
        `was ${old.join(' | ')}, and is ${next.join(' | ')}`,
      );
    compareFacets(members, side, (effect, message) => report(effect, place, message));
    const items = both(members, (types) => types.flatMap((type) => (type.kind === 'array' ? type.items : [])));
    if (items.every(({ length }) => length > 0)) compare(items, `${place}.*`);
    else if (items[1].length > 0) report('exposing', `${place}.*`, 'now passes');
    compareUnions(
      both(members, (types) => types.filter((type) => type.kind === 'object')),
      place,
    );
    open.delete(key);
  }

  function compareUnions(objects: Objects, place: string): void {
    const tagOf = ({ discriminator }: ObjectShape) =>
      discriminator && `${discriminator.property}=${discriminator.value}`;
    const tags = both(objects, (shapes) => shapes.flatMap((shape) => tagOf(shape) ?? []));
    const isTagged = tags.every(({ length }) => length > 0) && objects.some(({ length }) => length > 1);
    if (!isTagged || objects.flat().some((shape) => !shape.discriminator)) compareObjects(objects, place);
    for (const tag of isTagged ? new Set(tags.flat()) : []) {
      const named = both(objects, (shapes) => shapes.filter((shape) => tagOf(shape) === tag));
      if (named[0].length === 0) report('exposing', `${place}(${tag})`, 'now passes');
      else if (named[1].length === 0) report('breaking', `${place}(${tag})`, 'is no longer documented');
      else compareObjects(named, `${place}(${tag})`);
    }
  }

  function compareObjects(objects: Objects, place: string): void {
    const spell = (name: string): string => (caseless && place === root ? name.toLowerCase() : name);
    const declared = ({ properties }: ObjectShape, name: string) =>
      properties.find((each) => spell(each.name) === name);
    const all = objects.flat();

    for (const name of new Set(all.flatMap(({ properties }) => properties.map((each) => spell(each.name))))) {
      const matches = ({ pattern }: { pattern: string }) => new RegExp(pattern, caseless ? 'i' : '').test(name);
      const at = `${place}.${name.replace(/[.\\]|^\*$/g, '\\$&')}`;
      const passed = compareKey(objects, at, (shape) => (declared(shape, name) ?? shape.patterns?.find(matches))?.type);
      const [was, is] = both(
        objects,
        (shapes) => shapes.length > 0 && shapes.every((shape) => declared(shape, name)?.required),
      );
      if (side === 'request' && is && !was && objects[0].length > 0) report('breaking', at, 'is now required');
      else if (side === 'response' && was && !is && passed) report('breaking', at, 'may now be absent');
    }
    for (const pattern of new Set(all.flatMap(({ patterns = [] }) => patterns.map((each) => each.pattern))))
      compareKey(
        objects,
        `${place}./${pattern}/`,
        ({ patterns }) => patterns?.find((each) => each.pattern === pattern)?.type,
      );
    compareKey(objects, `${place}.*`, () => undefined);
  }

  /** Whether the key passes on both sides. */
  function compareKey(objects: Objects, place: string, typeIn: (shape: ObjectShape) => TypeId | undefined): boolean {
    const ids = both(objects, (shapes) => [
      ...new Set(shapes.flatMap((shape) => typeIn(shape) ?? shape.additional ?? [])),
    ]);
    const [was, is] = both(ids, ({ length }) => length > 0);
    if (was && is) compare(ids, place);
    else if (was) report('breaking', place, 'no longer passes');
    else if (is) report('exposing', place, 'now passes');
    return was && is;
  }

  compare(
    both(roots, (id) => [id]),
    root,
  );
}

function membersOf(ids: TypeId[], types: TypeNode[]): TypeNode[] {
  return alternatives(ids, types).flatMap((id) => types[id] ?? []);
}

function kindOf(type: TypeNode): string {
  return type.kind === 'scalar' ? type.type : type.kind;
}

function fits(kind: string, kinds: string[]): boolean {
  return kinds.includes(kind) || kinds.includes('untyped') || (kind === 'integer' && kinds.includes('number'));
}
