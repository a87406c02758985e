/** What one compile has made of a text, kept in memory for the next. Nothing may change a value that it has given. */
export class Recall {
  #before = new Map<string, unknown>();
  #now = new Map<string, unknown>();

  /** `make` may depend on nothing but `kind` and `text`. If it throws or gives undefined, it is asked again next time. */
  of<Value>(kind: string, text: string, make: () => Value): Value {
    const key = `${kind} ${text}`;
    const known = (this.#now.get(key) ?? this.#before.get(key)) as Value | undefined;
    const value = known ?? make();
    this.#now.set(key, value);
    return value;
  }

  /** Before each compile. It forgets what the last one did not use. */
  turn(): void {
    this.#before = this.#now;
    this.#now = new Map();
  }
}
