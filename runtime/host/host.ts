// What an interpreter sees of the world. Every name and value here is a byte string: see `bytes.ts`.
import { perInterpreter } from "../core/interpreter";
import type { Channel } from "./channel";
import { processEnvironment } from "./process";

export interface HostOptions {
  /**
   * The program is the process, as under `nperl`: it may change directory, close the standard streams and die by
   * a signal. Otherwise it is a guest, whose changes stay within its interpreter.
   */
  ownsProcess?: boolean;
  /** By default a copy of the process's. */
  environment?: Map<string, string>;
  /** An absolute path. By default the process's. */
  directory?: string;
  /** Standard input, output and error, such as `MemoryChannel`s. By default the process's. */
  streams?: readonly [Channel, Channel, Channel];
}

class Host implements HostOptions {
  ownsProcess = false;
  /** A guest's own working directory and umask, once they differ from the process's. */
  directory: string | undefined = undefined;
  umask: number | undefined = undefined;
  streams: HostOptions["streams"] = undefined;
  /** `$^F`: child processes inherit the descriptors up to this one. */
  lastSystemDescriptor = 2;
  private variables: Map<string, string> | undefined = undefined;

  get environment(): Map<string, string> {
    return (this.variables ??= processEnvironment());
  }

  set environment(variables: Map<string, string> | undefined) {
    this.variables = variables;
  }
}

export const host = perInterpreter(() => new Host());

/** Call it in a new interpreter, before `openStandardHandles`. */
export function configureHost(options: HostOptions): void {
  Object.assign(host(), options);
}

export const environmentVariable = (name: string): string | undefined => host().environment.get(name);

export function setEnvironmentVariable(name: string, value: string | undefined): void {
  const { environment } = host();
  if (value === undefined) environment.delete(name);
  else environment.set(name, value);
}

/** The locale that the environment names for characters, or "". */
export const environmentLocale = (): string =>
  ["LC_ALL", "LC_CTYPE", "LANG"].map(environmentVariable).find(Boolean) ?? "";

export const hasUtf8Locale = (): boolean => /utf-?8/i.test(environmentLocale());
