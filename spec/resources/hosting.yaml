displayName: Hosting
description: Hosting plans, and orders of them.
/plans:
  get:
    displayName: List plans
    is: [common.account, common.paged, common.cached]
    queryParameters:
      kind?: hosting.Kind
    responses:
      200:
        body:
          application/json:
            type: common.MergedList
            properties:
              items: hosting.Plan[]
/orders:
  get:
    displayName: List orders
    is: [common.account, common.paged]
    responses:
      200:
        body:
          application/json:
            type: common.MergedList
            properties:
              items: hosting.Order[]
  post:
    displayName: Order a plan
    description: Spends money. After a 202 the order exists, so do not send it again.
    is: [common.write, common.account, common.spends]
    body: { application/json: { type: hosting.NewOrder } }
    responses:
      201:
        description: Done.
        body: { application/json: { type: hosting.PlacedOrder } }
      202:
        description: The vendor is still working on it.
        body: { application/json: { type: hosting.PlacedOrder } }
  /{id}:
    get:
      displayName: Read an order
      is: [common.account]
      responses:
        200:
          body: { application/json: { type: hosting.Order } }
    /renew:
      post:
        displayName: Renew an order
        description: Spends money.
        is: [common.write, common.account, common.spends]
        body: { application/json: { type: hosting.RenewalOrder } }
        responses:
          200:
            description: Done.
            body: { application/json: { type: hosting.Purchase } }
          202:
            description: The vendor is still working on it.
            body: { application/json: { type: hosting.Purchase } }
    /suspend:
      post:
        displayName: Suspend an order
        is: [common.write, common.account]
        responses:
          200:
            description: Done.
            body: { application/json: { type: hosting.OrderReceipt } }
          202:
            description: The vendor is still working on it.
            body: { application/json: { type: hosting.OrderReceipt } }
    /resume:
      post:
        displayName: Resume an order
        is: [common.write, common.account]
        responses:
          200:
            description: Done.
            body: { application/json: { type: hosting.OrderReceipt } }
          202:
            description: The vendor is still working on it.
            body: { application/json: { type: hosting.OrderReceipt } }
    /restart:
      post:
        displayName: Restart a server
        is: [common.write, common.account]
        responses:
          200:
            description: Done.
            body: { application/json: { type: hosting.OrderReceipt } }
          202:
            description: The vendor is still working on it.
            body: { application/json: { type: hosting.OrderReceipt } }
    /reinstall:
      post:
        displayName: Reinstall a server
        description: Erases what is on it.
        is: [common.write, common.account]
        responses:
          200:
            description: Done.
            body: { application/json: { type: hosting.OrderReceipt } }
          202:
            description: The vendor is still working on it.
            body: { application/json: { type: hosting.OrderReceipt } }
