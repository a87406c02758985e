displayName: Callbacks
/{secret}:
  post:
    displayName: Take a vendor's callback
    description: For the vendor to call, in its own format. Nothing in it is kept or believed. It only makes the account sync again.
    securedBy: [null]
    body:
      application/x-www-form-urlencoded: { properties: { //: string } }
      application/json: { properties: { //: any } }
    responses:
      200: { description: Taken. }
