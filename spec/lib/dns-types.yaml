Zone:
  type: common.FromAccount
  properties:
    name: string
    name_unicode: string
    nameservers?: { type: "string[] | nil", description: Where the vendor serves it. Only when one zone is read. }
    href: string
  example:
    name: example.com
    name_unicode: example.com
    account: work
    vendor: registrar
    href: https://api.example.com/v1/zones/example.com
NewZone:
  properties:
    name: domains.Name
    name_unicode?: string
    account?: string
    vendor?: string
    nameservers?: string[] | nil
    href?: string
  example: { name: example.com }
RecordOptions:
  type: object
  description: What only one vendor has. A write that does not mention an option keeps it, and `null` clears it.
RecordSet:
  description: One name, one type, one TTL, and all its values.
  properties:
    name: { type: string, description: "Relative and lower case. `@` is the apex." }
    type: string
    ttl: integer | nil
    values:
      type: string[]
      description: |
        Zone-file data with absolute targets, such as `10 mx.example.net.`; on input the final dot may be left off.
        TXT is plain text of any length, with no quotes or escapes.
    options?: RecordOptions
    href: string
  example:
    name: "@"
    type: MX
    ttl: 3600
    values: [10 mx.example.net.]
    href: https://api.example.com/v1/zones/example.com/records/%40/MX
RecordSetContent:
  properties:
    values: string[]
    ttl?:
      { type: integer | nil, description: "Left out, the set keeps its TTL, or a new one takes the vendor's default." }
    options?: RecordOptions
    name?: string
    type?: string
    href?: string
  example: { values: [192.0.2.10], ttl: 3600 }
RecordSetChange:
  properties:
    add?: string[]
    remove?: string[]
    ttl?: integer | nil
  example: { add: [192.0.2.11] }
Change:
  properties:
    action: { enum: [create, update, delete] }
    name: string
    type: string
    before: { type: RecordSet | nil, description: "`null` for a new set, or where the vendor no longer tells." }
    after: RecordSet | nil
ZoneContent:
  properties:
    items:
      type: array
      items:
        type: RecordSetContent
        properties:
          name: string
          type: string
    total?: integer
  example:
    items:
      - { name: "@", type: A, ttl: 3600, values: [192.0.2.10] }
      - { name: www, type: CNAME, values: [example.com.] }
ZoneFile:
  type: string
  example: |
    $TTL 1h
    @    A      192.0.2.10
    www  CNAME  example.com.
ZonePlan:
  properties:
    applied: { type: boolean, description: "`false` for a dry run." }
    checksum: { type: string, description: Stands for these changes to the zone as it was read. }
    changes: { type: "Change[]", description: In the order in which they are made. }
    needs_force?: { type: "string[]", description: "In a dry run: why applying this plan takes `?force=true`." }
    pending?:
      type: Change[]
      description: In a dry run, the edits that already wait at the vendor. `changes` counts them as made, and applying may publish them.
    unsupported?:
      type: array
      description: In a copy, or with `adapt`, what the vendor cannot hold as it is.
      items:
        properties:
          name: string
          type: string
          reason: string
          values: { type: "string[]", description: The values that are left out. None if the set was only adjusted. }
    remaining?:
      { type: "Change[]", description: "Only if `time_limit` ran out: the changes that are still to be made." }
    resume_checksum?:
      type: string | nil
      description: The `checksum` to go on with, or `null` if someone else has changed the zone meanwhile.
NewCopy:
  properties:
    from_account?: { type: string | nil, description: "Left out, the account that holds the zone." }
    to_account: string
  example: { to_account: home }
Copy:
  type: ZonePlan
  properties:
    from_account: string
    to_account: string
    new_zone: { type: boolean, description: "Whether the target had no such zone, so that it is created." }
Pending:
  properties:
    pending: { type: boolean, description: Whether the zone has edits that are not published. }
    changes: { type: "Change[] | nil", description: "`null` where the vendor does not show them." }
Version:
  properties:
    id: string
    created_at: datetime | nil
    href: string
