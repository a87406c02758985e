displayName: Sync
description: Each account's domains, zones and records are copied to the gateway's store, on a schedule and on request.
get:
  displayName: See how each account's sync stands
  is: [common.paged]
  responses:
    200:
      body: { application/json: { type: sync.Syncs } }
post:
  displayName: Sync now
  description: If a sync is running, another follows it.
  is: [common.write]
  body: { application/json: { type: sync.Request } }
  responses:
    202:
      description: The accounts that will be synced.
      body: { application/json: { type: sync.Syncs } }
