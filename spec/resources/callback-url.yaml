description: A secret URL to enter at a vendor that can call back. At any other vendor, making one is a 501.
get:
  displayName: See whether the callback URL is in use
  responses:
    200: { body: { application/json: deliveries.CallbackUrl } }
post:
  displayName: Make a callback URL
  description: The one before it stops working.
  is: [common.write]
  responses:
    201:
      body:
        application/json:
          type: deliveries.CallbackUrl
          properties:
            url: { type: string, description: It is shown only this once. }
delete:
  displayName: Delete the callback URL
  is: [common.write]
  responses:
    204: { description: There is none now. }
