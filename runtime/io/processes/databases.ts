// The system's tables of users, groups, protocols and services, read from their files in `/etc`.
import { perInterpreter } from "../../core/interpreter";
import { keepingErrno } from "../../host/errors";
import { readFile } from "../../host/files";
import { userId } from "../../host/identity";
import type { Value } from "../../values/value";

export type DatabaseName = "passwd" | "group" | "protocols" | "services";

/** The fields as Perl returns them. The name is first and the number third. */
export type Entry = Value[];

function parseEntry(database: DatabaseName, line: string): Entry {
  if (database === "passwd" || database === "group") {
    const [name, password, id, ...rest] = line.split(":");
    if (database === "group") return [name, password, Number(id), (rest[0] ?? "").replaceAll(",", " ")];
    return [name, password, Number(id), Number(rest[0]), "", "", ...rest.slice(1)];
  }
  const [name, numbering = "", ...aliases] = line.replace(/\s*#.*/, "").split(/\s+/);
  const [number, ...protocol] = numbering.split("/");
  return [name, aliases.join(" "), Number(number), ...protocol];
}

export function entriesOf(database: DatabaseName): Entry[] {
  const lines = keepingErrno(() => readFile(`/etc/${database}`))?.match(/^[^#\s].*/gm) ?? [];
  return lines.map((line) => parseEntry(database, line));
}

/** What `getpwent` and its kin have yet to give. */
export const unread = perInterpreter(() => new Map<DatabaseName, Entry[]>());

const HOME_FIELD = 7;

/** By default, that of the user running the program. */
export function homeDirectory(user?: string): string | undefined {
  const entry = entriesOf("passwd").find(([name, , id]) => (user === undefined ? id === userId(false) : name === user));
  return entry?.[HOME_FIELD] as string | undefined;
}
