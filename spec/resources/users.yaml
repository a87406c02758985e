displayName: Users
description: Who may sign in. Changing any of it takes a session, and no key can.
get:
  displayName: List users
  description: For an admin. Oldest first.
  is: [common.paged]
  responses:
    200:
      body:
        application/json:
          type: common.List
          properties:
            items: users.User[]
post:
  displayName: Add a user
  description: For an admin, or where sign-up is on, for anyone who is not signed in.
  securedBy: [common.key, null]
  is: [common.write, users.ownSite]
  body:
    application/json:
      properties:
        email: string
        password: users.Password
        admin?: { type: boolean, default: false }
  responses:
    201:
      headers:
        Location: string
      body: { application/json: { type: users.User } }
/{id}:
  uriParameters:
    id: { type: string, description: "`me` is the caller. Only an admin can name another user." }
  get:
    displayName: Read a user
    responses:
      200:
        body: { application/json: { type: users.User } }
  patch:
    displayName: Change a user
    description: The last admin stays one.
    is: [common.write]
    body: { application/json: { type: users.UserChanges } }
    responses:
      200:
        body: { application/json: { type: users.User } }
  delete:
    displayName: Remove a user
    description: All that the gateway keeps for them goes too. Nothing changes at a vendor. The last admin cannot be removed.
    is: [common.write]
    responses:
      204:
        description: Removed.
