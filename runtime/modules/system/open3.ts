// IPC::Open3. Perl's own forks; this one hands the child its descriptors as it starts.
import { die } from "../../core/errors";
import type { Glob } from "../../core/glob";
import type { Site } from "../../core/site";
import type { Channel } from "../../host/channel";
import { startChild } from "../../host/children";
import { channelAt } from "../../host/descriptors";
import { lastError } from "../../host/errors";
import { makePipe } from "../../host/pipes";
import { attachStream, closeImplicitly } from "../../io/close";
import { handleGlob, namedOrHandleGlob } from "../../io/lookup";
import { commandFrom } from "../../io/processes/commands";
import { flushAll } from "../../io/standard";
import { streamOn } from "../../io/streams/descriptor-stream";
import { isTrue, toChars } from "../../values/convert";
import { cellOf, valueOf, valuesOf } from "../../values/scalar";
import type { Slot, Value } from "../../values/value";
import { PackageBuilder } from "../module";
import { anonymousGlob } from "./handle-methods";

/** One of the child's standard streams: a new pipe to `glob`, or with `<&` or `>&` what the caller has open. */
interface Connection {
  readonly glob: Glob | undefined;
  readonly theirs: Channel;
  readonly ours?: Channel;
}

function connect(site: Site, handle: Value, fd: number, refuse: (problem: string) => never): Connection {
  const shared = typeof handle === "string" ? /^[<>]&(.*)/s.exec(handle)?.[1] : undefined;
  if (shared === undefined) {
    const [reader, writer] = makePipe() ?? refuse("pipe");
    return {
      glob: namedOrHandleGlob(handle, site),
      theirs: fd === 0 ? reader : writer,
      ours: fd === 0 ? writer : reader,
    };
  }
  const glob = /^=?\d+$/.test(shared) ? undefined : handleGlob(shared, site);
  return {
    glob,
    theirs: channelAt(glob ? (glob.slots.io?.stream?.fd ?? -1) : Number(shared.replace("=", ""))) ?? refuse("open"),
  };
}

export function openChild(site: Site, name: string, [input, output, error, ...words]: Slot[]): number {
  const refuse = (problem: string): never => die(site, `${name}: ${problem} failed: ${lastError()}`);
  const values = valuesOf(words);
  if (values[0] === "-")
    die(site, `${name}: forking is not supported: Node cannot copy a running process. Name a command to run`);
  const handles = [input, output].map((slot) =>
    toChars(valueOf(slot)) === "" ? cellOf(slot).set(anonymousGlob(), site) : valueOf(slot),
  );
  if (isTrue(valueOf(error)) && toChars(valueOf(error)) !== toChars(handles[1])) handles.push(valueOf(error));
  flushAll();
  const connections = handles.map((handle, fd) => connect(site, handle, fd, refuse));
  const command = commandFrom(site, values);
  const pid =
    command &&
    startChild(
      command,
      [0, 1, 2].map((fd) => (connections[fd] ?? connections[1]).theirs),
    );
  connections.forEach(({ glob, theirs, ours }, fd) => {
    if (ours) theirs.close();
    if (pid === undefined) return void ours?.close();
    // A handle given to the child as its input is closed in the parent.
    if (glob && (ours || fd === 0)) closeImplicitly(glob.io, site);
    if (!ours) return;
    attachStream(glob!, streamOn(ours), ours.flags);
    glob!.io.autoflush ||= fd === 0;
  });
  return pid ?? refuse(`exec of ${values.map((word) => toChars(word)).join(" ")}`);
}

export default function install(loadedAt: Site): void {
  const module = new PackageBuilder("IPC::Open3", "1.22");
  module.aliasingSub("open3", (site, _want, args) => {
    if (args.length < 4)
      die(
        site,
        `open3(${valuesOf(args)
          .map((arg) => toChars(arg))
          .join(", ")}): not enough arguments`,
      );
    return openChild(site, "open3", args);
  });
  module.exports(loadedAt, { byDefault: ["open3"] });
}
