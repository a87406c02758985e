/** Ends the request, naming the line of the file at which it went wrong. */
export function refuse(line, problem) {
  return $.fail(422, 'invalid-value', `Line ${line}: ${problem}`, { line });
}
