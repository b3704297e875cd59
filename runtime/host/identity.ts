// Who the process runs as, and its standing among the others.
import { TICKS_PER_SECOND } from "./clock";
import { EPERM, fail, quietly, succeeds, systemCall } from "./errors";
import { host } from "./host";
import { fs, nodeModule } from "./node";

export const userId = (effective: boolean): number => (effective ? process.geteuid?.() : process.getuid?.()) ?? 0;
export const groupId = (effective: boolean): number => (effective ? process.getegid?.() : process.getgid?.()) ?? 0;

/** The supplementary groups. Node adds the effective group to them, so Linux is asked first. */
export function groupIds(): number[] {
  const status = quietly(() => fs().readFileSync("/proc/self/status", "latin1"));
  const listed = status && /^Groups:(.*)/m.exec(status);
  return listed ? (listed[1].match(/\d+/g) ?? []).map(Number) : (process.getgroups?.() ?? []);
}

/** A guest may not change what the whole process shares. */
const changeProcess = (change: () => void): boolean => (host().ownsProcess ? succeeds(change) : (fail(EPERM) ?? false));

export const setUserId = (id: number, effective: boolean): boolean =>
  changeProcess(() => (effective ? process.seteuid?.(id) : process.setuid?.(id)));

export const setGroupId = (id: number, effective: boolean): boolean =>
  changeProcess(() => (effective ? process.setegid?.(id) : process.setgid?.(id)));

export const setGroupIds = (ids: number[]): boolean => changeProcess(() => process.setgroups?.(ids));

/** The fields of Linux's `/proc/PID/stat` from the third, the state, on. */
function processFields(pid: number): number[] | undefined {
  const text = systemCall(() => fs().readFileSync(`/proc/${pid || "self"}/stat`, "latin1"));
  return text
    ?.slice(text.lastIndexOf(")") + 2)
    .split(" ")
    .map(Number);
}

export const processGroup = (pid: number): number | undefined => processFields(pid)?.[2];

/** The processor time of the children that have ended, in seconds. */
export function childrenTime(): { user: number; system: number } {
  const [user = 0, system = 0] = processFields(0)?.slice(13) ?? [];
  return { user: user / TICKS_PER_SECOND, system: system / TICKS_PER_SECOND };
}

export const priorityOf = (pid: number): number | undefined => systemCall(() => nodeModule("os").getPriority(pid));

export const setPriority = (pid: number, priority: number): boolean =>
  succeeds(() => nodeModule("os").setPriority(pid, Math.max(-20, Math.min(priority, 19))));
