/** A filter in which `*` stands for any text. No regular expression, so that no pattern can be slow. */
export function matchesPattern(text: string, pattern = '*'): boolean {
  const subject = text.toLowerCase();
  const [head = '', ...middle] = pattern.toLowerCase().split('*');
  const tail = middle.pop();
  if (tail === undefined) return subject === head;
  let from = head.length;
  for (const part of middle) {
    const at = subject.indexOf(part, from);
    if (at < 0) return false;
    from = at + part.length;
  }
  return subject.startsWith(head) && subject.slice(from).endsWith(tail);
}
