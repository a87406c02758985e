import { resolve } from 'node:path';
import type { Config } from '../../config/config.js';
import { isPipe } from '../../config/read-text.js';
import type { Project } from '../../edition.js';
import { packageVersion } from '../../files/package-root.js';
import { count } from '../count.js';
import { describeFailure } from '../report-failure.js';
import { withLiveSettings } from './live-config.js';
import type { Brief, Reading } from './protocol.js';
import { type Reader, startThread, startWatcher } from './readers.js';

/** Rejects if the gateway goes on with what it had. */
export type Swap = (project: Project) => Promise<void>;

interface Running {
  /** The config as its file had it at the start, without the flags. */
  read: Config;
  project: Project;
  swap: Swap;
}

const KEPT = 'Not reloaded. The gateway goes on serving what it had.';

/** Has the files read again, gives each sound reading to the gateway, and says on standard error what came of it. */
export class Reloader {
  readonly #file: string;
  readonly #watch: boolean;
  #running?: Running;
  #closed = false;
  readonly #version = packageVersion();
  #reader?: Reader;
  #asked = false;
  #swapping = Promise.resolve();

  constructor(file: string, watch: boolean) {
    this.#file = file;
    this.#watch = watch;
  }

  start(running: Running): void {
    this.#running = running;
    if (this.#asked || this.#watch) this.#spawn();
  }

  /** At any time. The reading that follows begins after this call. */
  ask(): void {
    if (this.#reader?.again) this.#reader.again();
    else this.#asked = true;
    if (!this.#reader) this.#spawn();
  }

  close(): void {
    this.#closed = true;
    this.#reader?.stop();
  }

  #spawn(): void {
    const running = this.#running;
    if (!running || this.#closed) return;
    const file = resolve(this.#file);
    const brief: Brief = { file, piped: isPipe(file), config: running.read, version: this.#version };
    let wanted = this.#asked;
    this.#asked = false;
    this.#reader = (this.#watch ? startWatcher : startThread)(brief, {
      read: (reading) => {
        const quiet = !wanted;
        wanted = true;
        this.#swapping = this.#swapping.then(() => this.#take(running, reading, quiet));
      },
      ended: (failure) => {
        this.#reader = undefined;
        if (failure && !this.#closed) console.error(failure, `\n${KEPT} SIGHUP tries again.`);
        if (this.#asked) this.#spawn();
      },
    });
  }

  /** A watch begins with a `quiet` reading, which is to find what the gateway has just read itself. */
  async #take(running: Running, { project: read, remarks }: Reading, quiet: boolean): Promise<void> {
    if (this.#closed) return;
    const project = read && { config: withLiveSettings(running.project.config, read.config), plan: read.plan };
    const same = JSON.stringify(project) === JSON.stringify(running.project);
    if (same && quiet) return console.error('Watching the config and its RAML files.');
    for (const remark of remarks) console.error(`${remark}\n`);
    if (!project) return console.error(KEPT);
    if (same) return console.error('Reloaded: nothing that is served has changed.');
    try {
      await running.swap(project);
      running.project = project;
      console.error(`Reloaded: ${count(project.plan.routes.length, 'route')}.`);
    } catch (error) {
      console.error(describeFailure(error));
      console.error(KEPT);
    }
  }
}
