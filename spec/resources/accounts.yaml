displayName: Accounts
description: Your accounts at vendors. No answer holds a credential. A key from the config sees the config's, and cannot change them.
get:
  displayName: List accounts
  is: [common.paged]
  responses:
    200:
      body:
        application/json:
          type: common.List
          properties:
            items: accounts.Account[]
post:
  displayName: Connect an account
  description: The credentials are tried with one read at the vendor, and stored encrypted. If it refuses them, it is a 422 `credentials-refused`.
  is: [common.write]
  body:
    application/json: accounts.NewAccount
  responses:
    201:
      headers:
        Location: string
      body:
        application/json: accounts.Account
/{account}:
  get:
    displayName: Read an account
    responses:
      200:
        body:
          application/json: accounts.Account
  patch:
    displayName: Replace an account's credentials or zones
    description: New credentials are tried first. If the vendor refuses them, the old ones stay.
    is: [common.write]
    body:
      application/json: accounts.AccountChange
    responses:
      200:
        body:
          application/json: accounts.Account
  delete:
    displayName: Forget an account
    description: Removes its credentials and all that is kept about it. Nothing changes at the vendor.
    is: [common.write]
    responses:
      204:
  /callback-url: !include callback-url.yaml
