// The part of isolated-vm that is used, declared here because each Node installs only one of its two versions.

export interface Engine {
  Isolate: new (options: { memoryLimit: number; onCatastrophicError?: (message: string) => void }) => EngineIsolate;
}

export interface EngineIsolate {
  readonly isDisposed: boolean;
  /** In nanoseconds. */
  readonly cpuTime: bigint;
  createContext(): Promise<EngineContext>;
  dispose(): void;
}

export interface EngineContext {
  eval(code: string, options: EvalOptions): Promise<EngineReference>;
  evalSync(code: string, options: EvalOptions): EngineReference;
}

interface EvalOptions {
  reference: true;
  filename: string;
  lineOffset?: number;
}

export interface EngineReference {
  getSync(name: string, options: { reference: true }): EngineReference;
  apply(self: undefined, args: unknown[], options: ApplyOptions): Promise<unknown>;
  applySync(self: undefined, args: unknown[], options?: ApplyOptions): unknown;
  derefInto(options: { release: true }): unknown;
}

export interface ApplyOptions {
  timeout?: number;
  arguments?: { copy: true };
  result?: { copy: true } | { reference: true };
}
