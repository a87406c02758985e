displayName: Session
description: Signing in, for a browser. Its cookie stands in for a key on every route here.
get:
  displayName: See who is calling
  responses:
    200:
      headers:
        Cache-Control: string
      body: { application/json: { type: users.Session } }
post:
  displayName: Sign in
  description: Too many wrong passwords, for one email or from one address, are a 429.
  securedBy: [null]
  is: [common.write, users.ownSite, users.signsIn]
  body:
    application/json:
      properties:
        email: string
        password: string
delete:
  displayName: Sign out
  is: [common.write]
  responses:
    204:
      description: Signed out.
      headers:
        Set-Cookie: string
