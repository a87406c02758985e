import type { Cache } from '../cache/cache.js';
import type { Names } from '../raml/names.js';
import type { ApiFiles } from '../source/api-files.js';
import { isBroken } from '../source/node.js';
import { placeOf } from '../source/position.js';
import type { Problems } from '../source/problems.js';
import { runParser } from './run-parser.js';
import { parserView } from './view.js';

/** Parts of the codes of what the gateway serves although RAML forbids it, or of what the compiler reports better. */
const IGNORED = [
  'QUERY_STRING_AND_QUERY_PARAMETERS',
  'LIBRARY_CHAIN',
  'EXTERNAL',
  'FORM_IN_RESPONSE',
  'FORM_PARAMS_IN_RESPONSE',
  'INHERITING_UNKNOWN_TYPE',
  'UNKNOWN_UNION_OPTION',
  'UNKNOWN_ARRAY_COMPONENT',
  'UNKNOWN_IN_PROPERTY_DEFINITION',
  'UNRESOLVED_REFERENCE',
  'UNUSED_PARAMETER',
  'VALUE_NOT_PROVIDED',
  'RESOURCES_SHARE_SAME_URI',
];

/** Has raml-1-parser judge an API against the RAML specification. */
export async function validate(api: ApiFiles, names: Names, cache: Cache, problems: Problems): Promise<void> {
  const { input, lines } = parserView(api, names);
  const findings = await runParser(input, cache);
  const start = { doc: api.main, offset: 0 };
  if (!Array.isArray(findings)) {
    const [cause] = findings.message.split('\n');
    // The Plan does not depend on the parser, so a fault of its own need not keep a sound API from being served.
    problems.warnUnlessFailed(start, `The RAML parser could not check this API: ${cause}`);
    return;
  }
  const faulty = problems.faultyLines();
  for (const { code, message, warning, places } of findings) {
    const trail = places.flatMap(({ file, line }) => lines.get(file)?.[line] ?? []);
    // On a line that has an error already, it is most likely the same fault in other words.
    const known = trail.some(({ key, value }) => isBroken(value) || faulty.has(placeOf(key)));
    if (known || IGNORED.some((part) => code.includes(part))) continue;
    const [line] = trail;
    const onValue = line && (places[0]?.column ?? 0) >= line.valueColumn && line.value.doc === line.key.doc;
    const at = (onValue ? line.value : line?.key) ?? start;
    const text = message.trim().replace(/\s*\n\s*/g, ' ');
    if (trail.some(({ mode }) => mode === 'example')) problems.warn(at, `The example does not fit its type: ${text}`);
    else if (warning || line?.mode === 'annotation' || line?.mode === 'argument') problems.warn(at, text);
    else problems.error(at, text);
  }
}
