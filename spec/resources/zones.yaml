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
          type: sync.StoredList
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
                stale?:
                  type: boolean
                  description: Only there when the vendor is down, and these are the stored records. A write refuses such a list.
                synced_at?: { type: datetime, description: When those were read. }
    put:
      displayName: Make the whole zone this
      description: |
        Creates, updates and deletes sets until the zone is `items`. The apex NS is never pruned.
        A failure halfway lists the changes `made` and `remaining`, and sending the request again finishes the job.
      is: [common.write, common.account, common.staged, common.planned, common.fitted]
      body: { application/json: { type: ZoneContent } }
      responses:
        200:
          body: { application/json: { type: ZonePlan } }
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
  /file:
    get:
      displayName: Export a zone file
      description: In BIND's format. What that cannot express is listed in comments, and the SOA is made up.
      is: [common.account, common.cached]
      responses:
        200:
          body: { text/dns: { type: ZoneFile } }
    put:
      displayName: Make the whole zone this zone file
      description: |
        As `PUT …/records`. The file's SOA and apex NS are ignored, and what a zone file cannot express is never pruned.
        A line that is not understood is a 422 with its number as `line`, and nothing is changed.
      is: [common.write, common.account, common.staged, common.planned, common.fitted]
      body:
        text/dns: { type: ZoneFile }
        text/plain: { type: ZoneFile }
      responses:
        200:
          body: { application/json: { type: ZonePlan } }
  /copies:
    post:
      displayName: Copy a zone to another account
      description: |
        Makes the zone at `to_account` what it is at `from_account`, but for the apex NS and what is listed in `unsupported`.
        The zone is created there if the vendor can. The key needs the scopes for reading the one and writing the other.
      is: [common.write, common.staged, common.planned]
      body: { application/json: { type: NewCopy } }
      responses:
        200:
          body: { application/json: { type: Copy } }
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
