displayName: Notifications
description: How work that a vendor accepted came out.
get:
  displayName: List notifications
  description: A vendor may show only the oldest until that is acknowledged.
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
