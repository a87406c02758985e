import { createRequire } from 'node:module';
import { basename, resolve } from 'node:path';
import { parentPort, workerData } from 'node:worker_threads';
import type { Finding } from './run-parser.js';
import type { ParserInput } from './view.js';

interface ParserError {
  code: string;
  message: string;
  path?: string;
  isWarning?: boolean;
  range?: { start?: { line?: number; column?: number } };
  trace?: ParserError[];
  inner?: ParserError[];
}

interface Parser {
  loadApiSync(main: string, extensions: string[], options: object): { highLevel(): unknown };
}

const require = createRequire(import.meta.url);
const { loadApiSync }: Parser = require('raml-1-parser');
const {
  expandLibrariesHL,
}: { expandLibrariesHL(api: unknown): unknown } = require('raml-1-parser/dist/parser/ast.core/expanderLL');
const {
  dump,
}: {
  dump(api: unknown, options: object): { errors?: ParserError[] };
} = require('raml-1-parser/dist/util/jsonSerializerHL');

const { files, main, extensions }: ParserInput = workerData;

// Given resolvers, the parser leaves the disk and the network alone, and does not run a raml-lint.js.
const content = (path: string) => (Object.hasOwn(files, basename(path)) ? files[basename(path)] : undefined);
const refuse = () => ({ errorMessage: 'Only local files are read' });
const resolvers = {
  fsResolver: { content, contentAsync: async (path: string) => content(path) },
  httpResolver: { getResource: refuse, getResourceAsync: async () => refuse() },
};

function toFinding(error: ParserError): Finding {
  const places: Finding['places'] = [];
  for (let each: ParserError | undefined = error; each; each = (each.trace ?? each.inner)?.[0]) {
    const { line, column = 0 } = each.range?.start ?? {};
    if (line !== undefined) places.push({ file: basename(each.path ?? main), line, column });
  }
  return { code: String(error.code), message: error.message, warning: error.isWarning === true, places };
}

const inFolder = (name: string) => resolve('/raml-bridge', name);
const api = loadApiSync(inFolder(main), extensions.map(inFolder), resolvers).highLevel();
const { errors = [] } = dump(expandLibrariesHL(api) ?? api, { rootNodeDetails: true, attributeDefaults: true });
parentPort?.postMessage(errors.map(toFinding));
