import type { ExportNamedDeclaration, Identifier, ImportDeclaration, Literal, Pattern } from 'acorn';
import { seesOnlyBody } from './only-body.js';
import { checkWrapped, parseScript, ScriptError, type ScriptKind } from './syntax.js';

export interface Import {
  from: string;
  offset: number;
  names: { name: string; offset: number }[];
}

export interface Wrapped {
  code: string;
  imports: Import[];
  exports: string[];
  onlyBody: boolean;
}

/** Turns a script or module into one function expression with the same lines. Throws a `ScriptError`. */
export function wrap(source: string, kind: ScriptKind): Wrapped {
  const imports: Import[] = [];
  const bindings: string[] = [];
  const exported = new Map<string, string>();
  let body = source.replace(/^#!/, '//');
  // The semicolon keeps the statements on either side apart.
  const blank = (start: number, end: number) => {
    body = `${body.slice(0, start)};${body.slice(start + 1, end).replace(/[^\n]/g, ' ')}${body.slice(end)}`;
  };

  const program = parseScript(source, kind);
  for (const node of program.body) {
    if (node.type.startsWith('Export') && kind !== 'module') {
      throw new ScriptError(node.start, 'Only an imported file can export', 'A script changes $ in place.');
    }
    if (node.type === 'ExportDefaultDeclaration') throw noDefault(node.start);
    if (node.type === 'ExportAllDeclaration' || (node.type === 'ExportNamedDeclaration' && node.source)) {
      throw new ScriptError(node.start, '"export … from" is not supported', 'Import the names, then export them.');
    }
    if (node.type === 'ExportNamedDeclaration') {
      for (const [name, local] of exportsOf(node)) exported.set(name, local);
      blank(node.start, node.declaration?.start ?? node.end);
    } else if (node.type === 'ImportDeclaration') {
      imports.push(importOf(node));
      bindings.push(bindingOf(node));
      blank(node.start, node.end);
    } else if (node.type === 'ExpressionStatement' && node.directive === 'use strict') {
      // It is strict already, and a function that destructures its parameters may not say so.
      blank(node.start, node.end);
    }
  }

  const head = `${kind === 'flow' ? 'async ' : ''}function($,[${bindings.join(',')}]){`;
  const tail =
    kind === 'module' ? `return {${[...exported].map(([name, local]) => member(name, local)).join(',')}}` : '';
  const code = `${head}${body}\n${tail}}`;
  checkWrapped(code, head.length);
  return { code, imports, exports: [...exported.keys()], onlyBody: seesOnlyBody(program) };
}

function importOf({ source, specifiers }: ImportDeclaration): Import {
  const names = specifiers.flatMap((specifier) => {
    if (specifier.type === 'ImportDefaultSpecifier') throw noDefault(specifier.start);
    return specifier.type === 'ImportSpecifier' ? [{ name: nameOf(specifier.imported), offset: specifier.start }] : [];
  });
  return { from: String(source.value), offset: source.start, names };
}

function bindingOf({ specifiers }: ImportDeclaration): string {
  const whole = specifiers.find(({ type }) => type === 'ImportNamespaceSpecifier');
  const named = specifiers.flatMap((s) =>
    s.type === 'ImportSpecifier' ? member(nameOf(s.imported), s.local.name) : [],
  );
  return whole ? whole.local.name : `{${named.join(',')}}`;
}

function exportsOf({ declaration, specifiers }: ExportNamedDeclaration): [name: string, local: string][] {
  if (!declaration) {
    const fallback = specifiers.find(({ exported }) => nameOf(exported) === 'default');
    if (fallback) throw noDefault(fallback.start);
    return specifiers.map(({ exported, local }) => [nameOf(exported), nameOf(local)]);
  }
  const patterns =
    declaration.type === 'VariableDeclaration' ? declaration.declarations.map(({ id }) => id) : [declaration.id];
  return patterns.flatMap(namesIn).map((name) => [name, name]);
}

function namesIn(pattern: Pattern | null): string[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern.name];
    case 'ObjectPattern':
      return pattern.properties.flatMap((each) => namesIn(each.type === 'Property' ? each.value : each));
    case 'ArrayPattern':
      return pattern.elements.flatMap(namesIn);
    case 'RestElement':
      return namesIn(pattern.argument);
    case 'AssignmentPattern':
      return namesIn(pattern.left);
    default:
      return [];
  }
}

function member(name: string, local: string): string {
  if (name === local) return name;
  return `${/^[a-z$][\w$]*$/i.test(name) ? name : `[${JSON.stringify(name)}]`}:${local}`;
}

function nameOf(node: Identifier | Literal): string {
  return node.type === 'Identifier' ? node.name : String(node.value);
}

function noDefault(offset: number): ScriptError {
  return new ScriptError(
    offset,
    'Default exports are not supported',
    'Use named ones: export function f, import { f }.',
  );
}
