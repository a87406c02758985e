displayName: Keys
description: A user's keys, for programs. They reach that user's accounts only.
get:
  displayName: List keys
  description: Newest first.
  is: [common.paged]
  responses:
    200:
      body:
        application/json:
          type: common.List
          properties:
            items: users.Key[]
post:
  displayName: Make a key
  description: A key cannot make one that is wider than itself, or that lasts longer.
  is: [common.write]
  body: { application/json: { type: users.NewKey } }
  responses:
    201:
      headers:
        Location: string
        Cache-Control: string
      body: { application/json: { type: users.MadeKey } }
/{id}:
  get:
    displayName: Read a key
    responses:
      200:
        body: { application/json: { type: users.Key } }
  delete:
    displayName: Revoke a key
    description: The keys that it made are revoked with it.
    is: [common.write]
    responses:
      204:
        description: Revoked.
