displayName: Set-up
description: The first admin.
get:
  displayName: See whether set-up is needed
  securedBy: [null]
  responses:
    200:
      headers:
        Cache-Control: string
      body:
        application/json:
          properties:
            needed: { type: boolean, description: There is no user yet. }
            sign_up: { type: boolean, description: Anyone may make a user with `POST /users`. }
post:
  displayName: Make the first admin
  description: It signs in too. Once there is a user, it is a 409.
  securedBy: [null]
  is: [common.write, users.ownSite, users.signsIn]
  body:
    application/json:
      properties:
        token: { type: string, description: The gateway prints it when it starts with no user. }
        email: string
        password: users.Password
