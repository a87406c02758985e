import type { Diagnostic } from '../../files/diagnostic.js';
import { ourAnnotationLike } from '../annotations/placement.js';
import type { Cache } from '../cache/cache.js';
import type { Names } from '../raml/names.js';
import type { ApiFiles } from '../source/api-files.js';
import { isBroken } from '../source/node.js';
import { diagnosticAt } from '../source/problems.js';
import { type Finding, runParser } from './run-parser.js';
import { type Line, parserView } from './view.js';

/** What the compiler allows although the parser does not, or reports better itself. */
const IGNORED = /^(QUERY_STRING_AND_QUERY_PARAMETERS|UNUSED_PARAMETER|VALUE_NOT_PROVIDED|RESOURCES_SHARE_SAME_URI)/;

/** Has raml-1-parser judge an API against the RAML specification. */
export async function validate(api: ApiFiles, names: Names, cache: Cache): Promise<Diagnostic[]> {
  const { input, lines } = parserView(api, names);
  const findings = await runParser(input, cache);
  const start = { doc: api.main, offset: 0 };
  if (!Array.isArray(findings)) {
    const cause = findings.message.split('\n', 1).join('');
    return [diagnosticAt('error', start, `The RAML parser could not check this API: ${cause}`)];
  }
  return findings.flatMap((finding) => {
    const [place] = finding.places;
    const line = place && lines.get(place.file)?.[place.line];
    if (IGNORED.test(finding.code) || isBroken(line?.value)) return [];
    if (!place || !line) return [diagnosticAt(finding.warning ? 'warning' : 'error', start, finding.message)];
    return [toDiagnostic(finding, line, place.column)];
  });
}

function toDiagnostic({ message, warning }: Finding, line: Line, column: number): Diagnostic {
  const { key, value, valueColumn, inExample } = line;
  const at = column >= valueColumn && value.doc === key.doc ? value : key;
  const text = message.trim().replace(/\s*\n\s*/g, ' ');
  if (inExample) return diagnosticAt('warning', at, `The example does not fit its type: ${text}`);
  return diagnosticAt(
    warning ? 'warning' : 'error',
    at,
    text,
    key.kind === 'scalar' ? ourAnnotationLike(key.text) : undefined,
  );
}
