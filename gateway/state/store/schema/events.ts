export const EVENTS = `
  CREATE TABLE events (
    tenant TEXT NOT NULL,
    position BIGINT NOT NULL,
    id TEXT NOT NULL,
    type TEXT NOT NULL,
    account TEXT,
    domain TEXT,
    at BIGINT NOT NULL,
    data TEXT NOT NULL,
    PRIMARY KEY (tenant, position)
  );
  CREATE INDEX events_by_time ON events (at);
  CREATE TABLE event_streams (
    tenant TEXT PRIMARY KEY,
    latest BIGINT NOT NULL,
    announced BIGINT NOT NULL,
    dropped BIGINT NOT NULL
  );
  CREATE INDEX event_streams_behind ON event_streams (tenant) WHERE announced < latest;
  CREATE TABLE event_marks (
    tenant TEXT NOT NULL,
    mark TEXT NOT NULL,
    account TEXT,
    at BIGINT NOT NULL,
    PRIMARY KEY (tenant, mark)
  );
  CREATE INDEX event_marks_by_time ON event_marks (at);`;

export interface EventTables {
  events: {
    tenant: string;
    /** From 1 for each tenant, in the order of their commits. */
    position: number;
    id: string;
    type: string;
    account: string | null;
    domain: string | null;
    at: number;
    data: string;
  };
  /** Positions in a tenant's events. Whoever adds or announces one holds this row's lock until the commit. */
  event_streams: {
    tenant: string;
    latest: number;
    /** Up to here they have been handed to webhooks, email and sockets. */
    announced: number;
    /** Up to here they were too old or too many to keep. */
    dropped: number;
  };
  /** The hashes of the `once` keys that were seen. They outlast their events. */
  event_marks: {
    tenant: string;
    mark: string;
    account: string | null;
    at: number;
  };
}
