displayName: Accounts
description: What is configured. Never a credential.
get:
  displayName: List accounts
  is: [common.paged]
  responses:
    200:
      body:
        application/json:
          type: common.List
          properties:
            items: common.Account[]
