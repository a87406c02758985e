displayName: Events
description: What has happened to your domains and accounts. They are kept for 90 days, unless the gateway's config says otherwise.
get:
  displayName: List events
  description: The newest come first. With `after` the oldest do, and asking again with the last `id` skips none.
  is: [common.paged]
  (x-proxy-strict): true
  queryParameters:
    type?: { type: string, description: "One type, or several with commas between them.", example: domain.expiring }
    account?: string
    domain?: domains.Name
    since?: { type: string, description: A date or a time., example: "2030-01-31T09:00:00Z" }
    after?: { type: string, description: "An event's `id`, or `0` for the beginning." }
  responses:
    200:
      body:
        application/json:
          type: common.List
          properties:
            items: events.Event[]
            missed?: { type: boolean, description: "With `after`: whether some that followed it are no longer kept." }
/socket:
  get:
    displayName: Listen on a WebSocket
    description: |
      Open it with a key in `Authorization`, or with a session's cookie from the gateway's own origin. Each message is JSON
      text with a `type`. You may send `{"type": "request-sync", "account": "work"}`, with no `account` for all of them.

      | You hear | With the scope |
      |---|---|
      | `event` | `GET /v1/events` |
      | `sync-started`, `sync-completed` | `GET /v1/syncs` |
      | `bulk-progress` | `GET /v1/bulk/{id}` |
      | `error`, if a message of yours was refused | |

      It closes with 1008 once the key or session has ended, and with 1001 when the gateway stops. Nothing is kept for a
      socket that is closed: catch up with `GET /events?after=`. A request that asks for no upgrade is a 426.
    responses:
      101:
        description: The socket is open. This is not a body, but the messages in both directions.
        body:
          application/json:
            type: events.RequestSync | events.EventMessage | events.SyncStarted | events.SyncCompleted | events.BulkProgress | events.ErrorMessage
