displayName: Vendors
description: What each vendor can do, and under its name, what it alone has.
get:
  displayName: List vendors and their operations
  is: [common.paged]
  responses:
    200:
      body:
        application/json:
          type: common.List
          properties:
            items: accounts.Vendor[]
