import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';
import type { Limits } from '../../config/config.js';
import { Problem } from '../../problems.js';
import { Semaphore } from '../../state/semaphore.js';

/** Node has four threads for this, files and name look-ups. Hashes must not take them all. */
const AT_ONCE = 2;
const PATIENCE = {
  ms: 15_000,
  error: () => new Problem('busy', 'Too many passwords are being checked. Nothing was changed.'),
};

/** scrypt's parameters. N is 2 to the power of `ln`. */
interface Cost {
  ln: number;
  r: number;
  p: number;
}

/** A hash is stored as a PHC string, `$scrypt$ln=15,r=8,p=3$salt$hash`, so that the cost can change. */
export class Passwords {
  readonly #turns = new Semaphore(AT_ONCE);
  readonly #cost: Cost;

  constructor({ passwordMemoryBytes }: Limits) {
    this.#cost = { ln: Math.min(20, Math.floor(Math.log2(passwordMemoryBytes / 1024))), r: 8, p: 3 };
  }

  async hash(password: string): Promise<string> {
    const salt = randomBytes(16);
    const parts = [salt, await this.#derive(password, salt, this.#cost)];
    return this.#head() + parts.map((bytes) => bytes.toString('base64').replace(/=+$/, '')).join('$');
  }

  /** With nothing stored it does the same work, so that the time does not tell who is a user. */
  async matches(password: string, stored: string | undefined): Promise<boolean> {
    const [, ln, r, p, salt, hash] = /^\$scrypt\$ln=(\d+),r=(\d+),p=(\d+)\$(.+)\$(.{43})$/.exec(stored ?? '') ?? [];
    if (!salt || !hash) return this.hash(password).then(() => false);
    const cost = { ln: Number(ln), r: Number(r), p: Number(p) };
    const derived = await this.#derive(password, Buffer.from(salt, 'base64'), cost);
    return timingSafeEqual(derived, Buffer.from(hash, 'base64'));
  }

  /** Whether it was made at another cost than today's. */
  isOutdated(stored: string): boolean {
    return !stored.startsWith(this.#head());
  }

  #head(): string {
    const { ln, r, p } = this.#cost;
    return `$scrypt$ln=${ln},r=${r},p=${p}$`;
  }

  #derive(password: string, salt: Buffer, { ln, r, p }: Cost): Promise<Buffer> {
    const options = { N: 2 ** ln, r, p, maxmem: 256 * r * 2 ** ln };
    const derive = (): Promise<Buffer> =>
      new Promise((resolve, reject) => {
        // Keyboards and systems send one and the same letter as different code points.
        scrypt(password.normalize('NFKC'), salt, 32, options, (error, hash) => (error ? reject(error) : resolve(hash)));
      });
    return this.#turns.run(derive, PATIENCE);
  }
}
