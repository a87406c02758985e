/** Refuses an option that is no count. */
export function checkCount(option: string, value: number): void {
  if (Number.isInteger(value) && value >= 1) return;
  throw new RangeError(`${option} must be a whole number, 1 or more, not ${value}.`);
}

/** The first choice is the default. */
export function oneOf<T>(option: string, value: T | undefined, choices: readonly [T, ...T[]]): T {
  if (value === undefined) return choices[0];
  if (choices.includes(value)) return value;
  throw new RangeError(`${option} must be one of ${choices.join(', ')}, not ${value}.`);
}
