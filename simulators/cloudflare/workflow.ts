export type WorkflowState = 'pending' | 'in_progress' | 'blocked' | 'action_required' | 'succeeded' | 'failed';

/** Registrar work that goes through a script of states, and stays in the last. */
export class Workflow {
  readonly createdAt = new Date();
  updatedAt = this.createdAt;
  /** Shown once it has failed. */
  error = { code: 'registry_rejected', message: 'The registry rejected the request.' };
  #state: WorkflowState = 'pending';
  #script: WorkflowState[];
  readonly #onEnd: (succeeded: boolean) => void;

  constructor(script: WorkflowState[], onEnd: (succeeded: boolean) => void) {
    this.#script = [...script];
    this.#onEnd = onEnd;
  }

  get state(): WorkflowState {
    return this.#state;
  }

  get completed(): boolean {
    return this.#state === 'succeeded' || this.#state === 'failed';
  }

  advance(): void {
    const next = this.#script.shift();
    if (next === undefined || this.completed) return;
    this.#state = next;
    this.updatedAt = new Date();
    if (this.completed) this.#onEnd(next === 'succeeded');
  }

  /** Drops the rest of the script and goes to `state` now. */
  moveTo(state: WorkflowState): void {
    if (this.completed) throw new Error(`This workflow has already ${this.#state}.`);
    this.#script = [state];
    this.advance();
  }
}
