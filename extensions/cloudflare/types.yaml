RecordOptions:
  properties:
    proxied?:
      type: boolean | nil
      description: "Cloudflare, A, AAAA and CNAME: answers with Cloudflare's addresses, and hides these. The TTL is then 1."
    comment?: { type: string | nil, description: "Cloudflare: the comment of every value of the set." }
    tags?:
      { type: "string[] | nil", description: "Cloudflare: the tags of every value of the set, such as `team:web`." }
    per_value?:
      type: CloudflareValueNotes[] | nil
      description: "Cloudflare: comments or tags where the set's values differ in them. What it leaves out stays."
CloudflareValueNotes:
  properties:
    value: { type: string, description: "As in `values`. One that the set does not have is passed over." }
    comment?: string | nil
    tags?: string[] | nil
