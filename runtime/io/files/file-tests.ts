// `-e`, `-f` and the rest.
import { callScalar } from "../../core/calls";
import { Glob } from "../../core/glob";
import { Hint } from "../../core/hints";
import { perl } from "../../core/interpreter";
import type { Site } from "../../core/site";
import { warnIf } from "../../core/warnings";
import { channelAt } from "../../host/descriptors";
import { EACCES, EBADF, ENOTTY, fail } from "../../host/errors";
import { openFile } from "../../host/file-channel";
import { EXECUTE, type FileStatus, mayAccess, READ, WRITE } from "../../host/files";
import { groupId, groupIds, userId } from "../../host/identity";
import { O_RDONLY } from "../../host/open-flags";
import { overloadMethod } from "../../operators/overload";
import { decodeUtf8 } from "../../text/utf8";
import { SECONDS_PER_DAY } from "../../time/calendar";
import { isTrue, toChars, toNumber } from "../../values/convert";
import { isAscii } from "../../values/text";
import type { Value } from "../../values/value";
import { globIfHandle, handleGlob, notOpen } from "../lookup";
import { pathOf } from "../names";
import { ioState } from "../state";
import { describeHandle, statusOf, testName } from "./status";

const SAMPLE = 512;

function permits(status: FileStatus, how: number, effective: boolean): boolean {
  const user = userId(effective);
  if (user === 0) return how !== EXECUTE || status.isDirectory() || (status.mode & 0o111) !== 0;
  const inGroup = (): boolean => status.gid === groupId(effective) || groupIds().includes(status.gid);
  return (status.mode & (how << (status.uid === user ? 6 : inGroup() ? 3 : 0))) !== 0;
}

/** In days before `$^T`, when the program started. */
const age = (time: number): number =>
  (toNumber(perl.main.glob("\x14").scalar.get()) - Math.floor(time / 1e3)) / SECONDS_PER_DAY;

const STATUS_TESTS: Record<string, (status: FileStatus) => Value> = {
  e: () => true,
  z: (status) => status.size === 0,
  s: (status) => status.size,
  f: (status) => status.isFile(),
  d: (status) => status.isDirectory(),
  l: (status) => status.isSymbolicLink(),
  p: (status) => status.isFIFO(),
  S: (status) => status.isSocket(),
  b: (status) => status.isBlockDevice(),
  c: (status) => status.isCharacterDevice(),
  u: (status) => (status.mode & 0o4000) !== 0,
  g: (status) => (status.mode & 0o2000) !== 0,
  k: (status) => (status.mode & 0o1000) !== 0,
  o: (status) => status.uid === userId(true),
  O: (status) => status.uid === userId(false),
  M: (status) => age(status.mtimeMs),
  A: (status) => age(status.atimeMs),
  C: (status) => age(status.ctimeMs),
};

function testPermission(site: Site, letter: string, target: Value): Value {
  const how = { r: READ, w: WRITE, x: EXECUTE }[letter.toLowerCase()]!;
  if (site.hints.bits & Hint.filetestAccess && !globIfHandle(target, site)) {
    const path = pathOf(target, site, testName(`-${letter}`));
    return (path !== undefined && mayAccess(path, how)) || (perl.errno === EACCES ? false : undefined);
  }
  const status = statusOf(site, target, true, `-${letter}`);
  return status && permits(status, how, letter >= "a");
}

function testTerminal(site: Site, target: Value): Value {
  const glob = globIfHandle(target, site);
  const name = glob ? "" : toChars(target, site);
  const fd = (glob ?? handleGlob(name, site)).slots.io?.stream?.fd ?? (/^\d+$/.test(name) ? Number(name) : -1);
  const channel = channelAt(fd);
  return channel && (channel.isTerminal || (fail(ENOTTY) ?? false));
}

/** The start of a file, or what is next in a handle. */
function sampleOf(site: Site, source: string | Glob, operation: string): string | undefined {
  if (source instanceof Glob) {
    const stream = source.slots.io?.stream;
    if (!stream) return notOpen(site, source, operation);
    if (!source.io.readable) return "";
    const bytes = stream.readSome();
    stream.unread(bytes);
    return bytes.slice(0, SAMPLE);
  }
  const channel = openFile(source, O_RDONLY);
  const bytes = channel?.read(SAMPLE);
  channel?.close();
  return bytes;
}

function looksLikeText(sample: string): boolean {
  if (!isAscii(sample) && decodeUtf8(sample.replace(/[\xc2-\xff][\x80-\xbf]*$/, "")) !== undefined) return true;
  const odd = sample.replace(/[ -~\n\r\b\t\f]/g, "").replaceAll("\x1b", "").length;
  return !sample.includes("\0") && 3 * odd <= sample.length;
}

function testContents(site: Site, letter: string, target: Value): Value {
  const operation = `-${letter}`;
  const last = ioState().lastStatus.source;
  const subject = target === perl.topic ? last : target;
  if (target === perl.topic && last === undefined) return fail(EBADF);
  const status = statusOf(site, subject, true, operation);
  if (!status) return undefined;
  if (status.isDirectory()) return letter === "B";
  const sample = sampleOf(site, ioState().lastStatus.source!, operation);
  return sample === undefined ? undefined : sample === "" || looksLikeText(sample) === (letter === "T");
}

function runTest(site: Site, letter: string, target: Value): Value {
  if (letter === "t") return testTerminal(site, target);
  if (letter === "T" || letter === "B") return testContents(site, letter, target);
  if (!(letter in STATUS_TESTS)) return testPermission(site, letter, target);
  const glob = letter === "l" ? globIfHandle(target, site) : undefined;
  if (glob && glob !== perl.topic) {
    warnIf(site, "io", `Use of -l on ${describeHandle(glob)}`);
    if (site.operands?.[0]?.startsWith("*")) return fail(EBADF);
  }
  const status = statusOf(site, glob && glob !== perl.topic ? toChars(target) : target, letter !== "l", `-${letter}`);
  return status && STATUS_TESTS[letter](status);
}

/** `letters` are in the order to try them: `-f -w $x` is "wf". */
export function fileTest(site: Site, letters: string, target: Value): Value {
  const method = typeof target === "object" ? overloadMethod(target, "-X") : undefined;
  let result: Value;
  for (let i = 0; i < letters.length; i++) {
    const letter = letters[i];
    if (method) result = callScalar(method, site, [target, letter, ""]);
    else result = runTest(site, letter, i === 0 || letter === "t" || letters[i - 1] === "t" ? target : perl.topic);
    if (!isTrue(result)) break;
  }
  return result;
}
