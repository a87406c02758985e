displayName: Balances
description: Prepaid credit.
get:
  displayName: List balances
  is: [common.account, common.paged]
  responses:
    200:
      body:
        application/json:
          type: common.MergedList
          properties:
            items: common.Balance[]
