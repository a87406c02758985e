displayName: OAuth
description: Connects an account by signing in at the vendor, instead of typing credentials.
/authorizations:
  post:
    displayName: Begin to connect an account
    is: [common.write]
    body:
      application/json: accounts.NewAuthorization
    responses:
      201:
        body:
          application/json: accounts.Authorization
/callback:
  get:
    displayName: Finish connecting an account
    description: The vendor sends the browser here. It has to be signed in as the user who began.
    securedBy: [null, common.key]
    queryParameters:
      state?: string
      code?: string
      error?: string
    responses:
      303:
        description: |
          To the dashboard: `/?connected=ID`, or `/?connect_error=CODE`. The codes are `signed-out`, `expired` (also for a
          `state` that is used, or another user's), `denied`, and those of a problem document.
        headers:
          Location: string
