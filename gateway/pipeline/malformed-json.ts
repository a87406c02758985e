import type { JsonError } from '../message/parse-json.js';
import { Problem } from '../problems.js';

/** V8 does not always say where JSON goes wrong, and quotes it when it does, so a second parser finds the place. */
export async function malformedJson(error: JsonError, text: string): Promise<Problem> {
  if (error.tooDeep) return new Problem('nesting-too-deep', `The body is ${error.message}.`);
  const { visit, printParseErrorCode } = await import('jsonc-parser');
  const onError = (code: number, offset: number, _length: number, line: number, column: number): never => {
    const what = printParseErrorCode(code)
      .replace(/(?<=[a-z])[A-Z]/g, ' $&')
      .toLowerCase();
    const where = `line ${line + 1}, column ${column + 1} (position ${offset})`;
    throw new Problem('malformed-json', `The body is not valid JSON: ${what} at ${where}.`);
  };
  try {
    visit(text, { onError }, { disallowComments: true });
  } catch (problem) {
    if (problem instanceof Problem) return problem;
  }
  return new Problem('malformed-json', 'The body is not valid JSON.');
}
