/** An index into `Plan.scripts`. */
export type ScriptId = number;

export interface Script {
  /**
   * One function expression, to be evaluated in strict mode and called with `$` and an array of the
   * exports of `imports`. A flow's is `async`; a module's returns its exports. Line n of it is line n
   * of what the author wrote.
   */
  code: string;
  /** Never circular. */
  imports: ScriptId[];
  /** Neither it nor its imports can see more of a message than the body. */
  onlyBody?: true;
  /** For logs: the file that holds the text, as diagnostics name it, and its first line there. */
  file: string;
  line: number;
  /** `file:line` of the annotation, when the text is in another file. */
  usedAt?: string;
}
