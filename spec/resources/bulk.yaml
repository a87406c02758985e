displayName: Bulk changes
description: |
  One change to many domains. Each goes through its own route as the caller who began the job, with that route's scope.
  Progress is also pushed on the events socket, as `{type: "bulk-progress", id, status, total, done, counts}`.
get:
  displayName: List jobs
  description: Newest first. Another caller's job is shown only to a key that may read all that such a job can hold.
  is: [common.paged]
  responses:
    200:
      body:
        application/json:
          type: common.List
          properties:
            items: bulk.Job[]
post:
  displayName: Start a job
  description: "`renew` spends money."
  is: [common.write, common.spends]
  queryParameters:
    dry_run?:
      type: boolean
      default: false
      description: Take each domain through every check, up to the first call that would change something.
  body: { application/json: { type: bulk.NewJob } }
  responses:
    202:
      body: { application/json: { type: bulk.JobDetails } }
/{id}:
  get:
    displayName: Read a job, with each domain's result
    responses:
      200:
        body: { application/json: { type: bulk.JobDetails } }
  delete:
    displayName: Cancel the rest of a job
    description: Items that are running go on to their end, and nothing is undone.
    is: [common.write]
    responses:
      200:
        body: { application/json: { type: bulk.JobDetails } }
