/** A Buffer, where Node's types are present. */
type PerlBytes = typeof globalThis extends { Buffer: { alloc(size: number): infer B } } ? B : Uint8Array;

export interface RunOptions {
  /** `@ARGV`. */
  args?: readonly string[];
  /** Empty by default. A string is sent as UTF-8. */
  stdin?: string | Uint8Array;
  /** The whole of `%ENV`. By default a copy of `process.env`. */
  env?: Record<string, string | undefined>;
  /** The script's working directory. That of the process does not change. */
  cwd?: string;
}

export interface RunResult {
  stdout: PerlBytes;
  stderr: PerlBytes;
  status: number;
}

/** Runs the script to its end, from fresh state, on the calling thread. */
export declare function run(options?: RunOptions): Promise<RunResult>;

export {};
