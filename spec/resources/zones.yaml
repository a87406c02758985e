displayName: DNS
description: Zones and their record sets. A write never touches a record that it did not name.
get:
  displayName: List zones
  is: [common.account, common.paged, common.cached]
  queryParameters:
    q?: { type: string, description: Part of the name. }
  responses:
    200:
      body:
        application/json:
          type: common.MergedList
          properties:
            items: Zone[]
post:
  displayName: Create a zone
  is: [common.write, common.account]
  body: { application/json: { type: NewZone } }
  responses:
    201:
      body: { application/json: { type: Zone } }
/{zone}:
  uriParameters:
    zone: domains.Name
  get:
    displayName: Read a zone
    is: [common.account, common.cached]
    responses:
      200:
        body: { application/json: { type: Zone } }
  delete:
    displayName: Delete a zone and all its records
    is: [common.write, common.account]
    responses:
      204:
        description: Gone.
  /records:
    get:
      displayName: List record sets
      description: The whole zone, unless a page is asked for. SOA is not listed.
      is: [common.account, common.paged, common.cached]
      queryParameters:
        name?: string
        type?: string
      responses:
        200:
          body:
            application/json:
              type: common.List
              properties:
                items: RecordSet[]
    /{name}/{type}:
      uriParameters:
        name:
          type: string
          description: Relative to the zone, or `@` for its apex. A name that ends in the zone's name and a dot is made relative.
          example: www
        type: { type: string, description: In any case., example: A }
      get:
        displayName: Read a record set
        is: [common.account, common.cached]
        responses:
          200:
            body: { application/json: { type: RecordSet } }
      put:
        displayName: Make a record set exactly this
        description: Repeating it changes nothing.
        is: [common.write, common.account, common.staged]
        body: { application/json: { type: RecordSetContent } }
        responses:
          200:
            body: { application/json: { type: RecordSet } }
      patch:
        displayName: Add or remove values
        description: Other values stay, also under concurrent calls.
        is: [common.write, common.account, common.staged]
        body: { application/json: { type: RecordSetChange } }
        responses:
          200:
            body: { application/json: { type: RecordSet } }
          204:
            description: The set is now empty.
      delete:
        displayName: Delete a record set
        is: [common.write, common.account, common.staged]
        responses:
          204:
            description: Gone, also if it was absent.
  /pending:
    get:
      displayName: See whether edits are waiting
      description: At vendors that stage edits.
      is: [common.account]
      responses:
        200:
          body: { application/json: { type: Pending } }
  /publish:
    post:
      displayName: Publish pending edits
      description: Everyone's, unless the vendor keeps its users' edits apart.
      is: [common.write, common.account]
      responses:
        204:
          description: Published, or nothing was pending.
  /discard:
    post:
      displayName: Discard pending edits
      description: Everyone's, unless the vendor keeps its users' edits apart.
      is: [common.write, common.account]
      responses:
        204:
          description: Discarded, or nothing was pending.
  /versions:
    get:
      displayName: List a zone's versions
      description: Newest first.
      is: [common.account, common.paged]
      responses:
        200:
          body:
            application/json:
              type: common.List
              properties:
                items: Version[]
    /{id}:
      get:
        displayName: Read a version
        is: [common.account]
        responses:
          200:
            body: { application/json: { type: Version } }
      /records:
        get:
          displayName: List a version's record sets
          is: [common.account, common.paged]
          queryParameters:
            name?: string
            type?: string
          responses:
            200:
              body:
                application/json:
                  type: common.List
                  properties:
                    items: RecordSet[]
      /diff:
        get:
          displayName: See what a version changed
          is: [common.account, common.paged]
          responses:
            200:
              body:
                application/json:
                  type: common.List
                  properties:
                    items: Change[]
      /restore:
        post:
          displayName: Make the zone this version again
          is: [common.write, common.account]
          responses:
            204:
              description: Restored.
