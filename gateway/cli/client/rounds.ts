import { count } from '../count.js';
import { type Change, halfway } from './answers.js';
import type { Request } from './api.js';
import { halfwayLines } from './diff.js';
import { asFailure, Failure } from './failure.js';
import { patiently, waitOut } from './patience.js';
import { Progress } from './progress.js';
import type { Session } from './session.js';
import type { ZoneWrite } from './zone-write.js';

interface Job {
  /** The plan that was agreed to. */
  changes: Change[];
  checksum: string;
  query: NonNullable<Request['query']>;
}

type State = Pick<Progress, 'made' | 'remaining' | 'uncertain'>;

/** After these, a write that does not say what it made may have made anything. */
const UNCERTAIN = ['connection-lost', 'unexpected-answer', 'outcome-unknown', 'script-failed', 'internal-error'];
const MAX_IDLE_ROUNDS = 3;

/** Makes a plan's changes in as many requests as it takes, each held to a checksum. Gives the changes made. */
export async function writeInRounds(session: Session, write: ZoneWrite, job: Job): Promise<Change[]> {
  const { terminal, interrupts } = session;
  const progress = new Progress(job.changes, job.checksum);
  const interrupted = () => new Failure('interrupted', 'Interrupted.');
  const account = (failure: Failure): Failure => {
    const { made, remaining, uncertain } = progress;
    if (made.length > 0) terminal.print(halfwayLines(made, remaining));
    return withState(failure, write.zone, { made, remaining, uncertain });
  };
  interrupts.writing = () => account(interrupted());
  const began = performance.now();

  try {
    for (let idle = 0; ; ) {
      if (interrupts.signal.aborted) throw interrupted();
      if (progress.checksum === undefined) {
        await replan(session, write, progress);
        continue;
      }
      const before = progress.made.length;
      terminal.status(`Applying to ${write.zone}: ${progress}`, began);
      const outcome = await round(write, job, progress);
      if (outcome === 'done') return progress.made;

      if (progress.made.length > before) {
        idle = 0;
        terminal.tell([`${progress}`]);
      } else idle++;
      if (outcome instanceof Failure) await waitOut(outcome, Math.max(0, idle - 1), session);
      else if (idle >= MAX_IDLE_ROUNDS) {
        throw new Failure('no-progress', `The vendor takes the changes, and ${write.zone} does not show them.`);
      }
    }
  } catch (error) {
    throw account(asFailure(error));
  }
}

async function round(write: ZoneWrite, job: Job, progress: Progress): Promise<'done' | 'more' | Failure> {
  progress.uncertain = true;
  try {
    const answer = await write.send({ ...job.query, checksum: progress.checksum });
    progress.record(answer.changes, answer.remaining ?? [], answer.resume_checksum);
    return answer.remaining?.length ? 'more' : 'done';
  } catch (error) {
    const failure = asFailure(error);
    const told = halfway.safeParse(failure.members).data;
    if (told) progress.record(told.made, told.remaining, told.resume_checksum);
    progress.uncertain = told ? !told.resume_checksum : UNCERTAIN.includes(failure.code);
    return failure;
  }
}

/** The gateway could not vouch for the rest, as when a rate limit also refused its last read of the zone. */
async function replan(session: Session, write: ZoneWrite, progress: Progress): Promise<void> {
  const plan = await patiently(session, `Planning the rest of ${write.zone}`, () => write.send({ dry_run: true }));
  if (!progress.resume(plan)) throw new Failure('zone-changed', 'The rest is no longer what was planned.');
}

function withState(failure: Failure, zone: string, state: State): Failure {
  const { code, message, members, notes } = failure;
  // The API speaks of one round, and advises on a request.
  const ofRound = message.replace(/ \d+ of \d+ changes were made.*$/s, '');
  const ofAll = state.made.length > 0 ? ofRound.replace('The zone is as it was.', 'This round was undone.') : ofRound;
  const detail = code === 'zone-changed' ? `${zone} or its source has changed since the plan was made.` : ofAll;
  return new Failure(code, detail, { ...members, zone, ...state }, [...notes, summary(state, 'made' in members)]);
}

function summary({ made, remaining, uncertain }: State, begun: boolean): string {
  if (made.length === 0 && !uncertain && !begun) return 'None of the changes was made.';
  const sum = `${made.length} of ${count(made.length + remaining.length, 'change')} made.`;
  const next = 'Apply again, with a new plan, to finish.';
  return uncertain ? `At least ${sum} More may have been, or may still be under way. ${next}` : `${sum} ${next}`;
}
