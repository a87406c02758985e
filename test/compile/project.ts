import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { loadPlan } from '#gateway/compile/load-plan.js';
import { DEFAULT_LIMITS } from '#gateway/config/config.js';
import { formatDiagnostic } from '#gateway/files/diagnostic.js';
import { scratch } from '../support/scratch.js';

export const EXTENSION = '#%RAML 1.0 Extension\nextends: api.raml\n';
export const BOUND = '(x-proxy-services): { shop: { baseUrl: "http://shop.example" } }\n(x-proxy-target): {}\n';
/** A cache that answers for the parser that it has found nothing, which saves a second for each compile. */
export const NO_FINDINGS = { read: () => [] };

export function write(files, dir = mkdtempSync(join(scratch, 'project-'))) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(dir, name)), { recursive: true });
    writeFileSync(join(dir, name), content);
  }
  return dir;
}

/**
 * Compiles a folder. The tests of one file share a data folder, so the parser runs once for each documented API,
 * however many ways it is annotated.
 */
export function load(dir, { spec = ['api.raml'], extensions = [], includeRoots = [], shipped, ...rest } = {}) {
  const paths = (names) => names.map((name) => (name.startsWith('builtin:') ? name : join(dir, name)));
  const config = { baseDir: dir, dataDir: join(scratch, 'data'), limits: DEFAULT_LIMITS, ...rest };
  const listed = { spec: paths(spec), extensions: paths(extensions), includeRoots: paths(includeRoots) };
  return loadPlan({ ...config, ...listed }, shipped);
}

/** By default api.raml is the spec, and the files at the top that are extensions extend it, in the order given. */
export function compile(files, options = {}) {
  const extensions = Object.keys(files).filter(
    (name) => !name.includes('/') && /^#%RAML 1.0 (Extension|Overlay)/.test(files[name]),
  );
  return load(write(files), { extensions, ...options });
}

export async function planOf(files, options) {
  const { plan, diagnostics } = await compile(files, options);
  if (!plan) throw new Error(diagnostics.map(formatDiagnostic).join('\n'));
  return plan;
}

/** Each diagnostic of a severity, less those of `check`'s rules, as `file:line:col message fix`. */
export function lines({ diagnostics }, severity = 'error') {
  return diagnostics
    .filter((each) => each.severity === severity && !each.rule)
    .map(({ file, line, column, message, fix }) => `${file}:${line}:${column} ${message}${fix ? `. ${fix}` : ''}`);
}

export function routeOf(plan, label) {
  const route = plan.routes.find(({ method, path }) => `${method} ${path}` === label);
  if (!route) throw new Error(`No route ${label}`);
  return route;
}

/** A type in one line: `{a:string,b?:[number],/^x/:any,*:any}`, `A|B`, and `^Name` where it recurs. */
export function show(plan, id, above = []) {
  const type = plan.types[id];
  if (type.name && above.includes(id)) return `^${type.name}`;
  const inner = (each) => show(plan, each, [...above, id]);
  if (type.kind === 'scalar') return type.type;
  if (type.kind === 'array') return `[${inner(type.items)}]`;
  if (type.kind === 'union') return type.members.map(inner).join('|');
  if (type.kind !== 'object') return type.kind;
  const parts = [
    ...type.properties.map(({ name, type, required }) => `${name}${required ? '' : '?'}:${inner(type)}`),
    ...(type.patterns ?? []).map(({ pattern, type }) => `/${pattern}/:${inner(type)}`),
    ...(type.additional === undefined ? [] : [`*:${inner(type.additional)}`]),
  ];
  const { property, value } = type.discriminator ?? {};
  return `${property ? `<${property}=${value}>` : ''}{${parts.join(',')}}`;
}

export function bodyOf(plan, label) {
  return show(plan, routeOf(plan, label).bodies[0].type);
}
