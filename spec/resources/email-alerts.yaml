displayName: Email alerts
description: Events by email, to your own address. Those that come close together share one mail.
get:
  displayName: Read your email alerts
  responses:
    200: { body: { application/json: deliveries.EmailAlerts } }
put:
  displayName: Choose your email alerts
  description: It also takes the scope `GET /v1/events`. It is a 501 if the gateway has no mail server.
  is: [common.write]
  body:
    application/json: deliveries.EmailChoice
  responses:
    200: { body: { application/json: deliveries.EmailAlerts } }
/test:
  post:
    displayName: Send a test
    is: [common.write]
    responses:
      204: { description: The mail server took it. }
