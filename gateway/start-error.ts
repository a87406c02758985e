/** Stops a start for a reason outside the spec and the config. The command line prints its message and no stack. */
export class StartError extends Error {}
