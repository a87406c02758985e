export const JOBS = `
  CREATE TABLE jobs (
    id TEXT PRIMARY KEY,
    kind TEXT NOT NULL,
    payload TEXT NOT NULL,
    attempt INTEGER NOT NULL,
    due_at BIGINT NOT NULL
  );
  CREATE INDEX jobs_by_time ON jobs (kind, due_at);`;

export interface JobTables {
  jobs: {
    id: string;
    kind: string;
    payload: string;
    /** How many runs have begun. */
    attempt: number;
    /** While it runs, its node keeps moving this on. If the node dies, the job comes due again. */
    due_at: number;
  };
}
