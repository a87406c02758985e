displayName: Webhooks
description: |
  Each event is posted as `GET /events` shows it, and signed as a [Standard Webhook](https://www.standardwebhooks.com).
  Any answer but a 2xx is tried again later, with the same `webhook-id`. A 410 turns the webhook off.
get:
  displayName: List webhooks
  is: [common.paged]
  responses:
    200:
      body:
        application/json:
          type: common.List
          properties:
            items: deliveries.Webhook[]
post:
  displayName: Add a webhook
  description: It also takes the scope `GET /v1/events`.
  is: [common.write]
  body:
    application/json: deliveries.NewWebhook
  responses:
    201:
      body:
        application/json:
          type: deliveries.Webhook
          properties:
            secret: { type: string, description: What deliveries are signed with. It is shown only this once. }
/{id}:
  get:
    displayName: Read a webhook
    responses:
      200: { body: { application/json: deliveries.Webhook } }
  patch:
    displayName: Change a webhook
    description: It also takes the scope `GET /v1/events`.
    is: [common.write]
    body:
      application/json: deliveries.WebhookChange
    responses:
      200: { body: { application/json: deliveries.Webhook } }
  delete:
    displayName: Delete a webhook
    is: [common.write]
    responses:
      204: { description: "It is gone, with what it had still to deliver." }
  /test:
    post:
      displayName: Send a test
      description: Sends one delivery of the type `webhook.test` now, and tells how it went. It is not tried again.
      is: [common.write]
      responses:
        200: { body: { application/json: deliveries.Delivery } }
  /deliveries:
    get:
      displayName: List the last week's deliveries
      is: [common.paged]
      queryParameters:
        status?: deliveries.Status
      responses:
        200:
          body:
            application/json:
              type: common.List
              properties:
                items: deliveries.Delivery[]
