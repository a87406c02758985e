displayName: Availability
description: Whether a name is free, and what it costs at each account.
/{domain}:
  uriParameters:
    domain: domains.Name
  get:
    displayName: Compare offers for a name
    is: [common.account, common.paged]
    responses:
      200:
        body:
          application/json:
            type: common.MergedList
            properties:
              items: domains.Offer[]
