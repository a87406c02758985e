displayName: Notifications
description: How work that a vendor accepted came out.
get:
  displayName: List notifications
  description: Those that the gateway has taken from vendors' queues, and the one that each vendor shows now.
  is: [common.account, common.paged]
  responses:
    200:
      body:
        application/json:
          type: common.MergedList
          properties:
            items: registry.Notification[]
/{id}:
  delete:
    displayName: Acknowledge a notification
    is: [common.write, common.account]
    responses:
      204:
        description: Acknowledged.
