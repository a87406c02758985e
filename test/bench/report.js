// A target is `{name, atLeast | atMost, value}`. With `missing` or `failed`, a reason, it has no value.

export function verdict({ value, atLeast = -Infinity, atMost = Infinity, missing, failed }) {
  if (missing !== undefined) return 'missing';
  if (failed !== undefined) return 'FAILED';
  return Number.isFinite(value) && value >= atLeast && value <= atMost ? 'met' : 'MISSED';
}

/** 0 only when every target was measured and met. */
export function exitCode(targets) {
  const verdicts = new Set(targets.map(verdict));
  if (verdicts.has('MISSED') || verdicts.has('FAILED')) return 1;
  return verdicts.has('missing') ? 2 : 0;
}

export function targetRows(targets) {
  return targets.map((target) => {
    const { name, value, atLeast, atMost, missing, failed } = target;
    return {
      Measure: name,
      Result: value === undefined ? (missing ?? failed).split('\n')[0] : String(Number(value.toFixed(2))),
      Target: atLeast === undefined ? (atMost === undefined ? '' : `at most ${atMost}`) : `at least ${atLeast}`,
      Verdict: verdict(target),
    };
  });
}

/** Markdown, ready for docs/performance.md. Each row is an object from heading to text. */
export function table(rows) {
  const headings = Object.keys(rows[0]);
  const widths = headings.map((heading) => Math.max(heading.length, ...rows.map((row) => row[heading].length)));
  return [headings, widths.map((width) => '-'.repeat(width)), ...rows.map(Object.values)]
    .map((cells) => `| ${cells.map((cell, index) => cell.padEnd(widths[index])).join(' | ')} |`)
    .join('\n');
}
