/** What a zone takes from its account: ids from the one sequence, and the time in milliseconds. */
export interface Counters {
  nextId(): number;
  now(): number;
}
