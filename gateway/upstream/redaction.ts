import type { Redact } from '../access/redact.js';
import { Problem } from '../problems.js';
import { answerOf, type Result, resultOf, type ServiceCall } from './outbound.js';

/** Cleans what the service says in an error, before a flow can read it or a documented response pass it on. */
export function withRedaction(next: ServiceCall, redact: Redact): ServiceCall {
  return async (outbound) => answerOf(redactFailure(await resultOf(next, outbound), () => redact));
}

/** A success is left alone, and costs no redactor. */
export function redactFailure(result: Result, redactor: () => Redact): Result {
  if (result instanceof Problem) return result.redacted(redactor());
  if (result.status < 400) return result;
  const redact = redactor();
  const headers = Object.entries(result.headers).map(([name, value]) => [
    name,
    Array.isArray(value) ? value.map(redact) : name === 'retry-after' ? value : redact(value),
  ]);
  return { ...result, headers: Object.fromEntries(headers), body: result.body && redactValues(result.body, redact) };
}

/** Only the strings that are values: the text stays JSON, and its numbers keep their digits. */
function redactValues(json: string, redact: Redact): string {
  return json.replace(/"[^"\\]*(?:\\.[^"\\]*)*"(\s*:)?/gs, (literal, colon) => {
    try {
      return colon ? literal : JSON.stringify(redact(JSON.parse(literal)));
    } catch {
      return redact(literal);
    }
  });
}
