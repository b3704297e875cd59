// One file or string `eval` in one interpreter: its globs and first instances, and the steps that set it up.
import { versionObject } from "../modules/version/objects";
import { parseVersion } from "../modules/version/parse";
import { compiling } from "../core/compiling";
import type { Glob } from "../core/glob";
import { Hint, type Hints } from "../core/hints";
import { perl } from "../core/interpreter";
import { Pad, type Variable } from "../core/pad";
import { scopeMark, unwind } from "../core/scope";
import type { Site } from "../core/site";
import { warnIf } from "../core/warnings";
import { openData } from "../io/data";
import { foldedConstant, overloadedConstant } from "./constants";
import { declareSub, defineFormat, defineSub, phaseCode } from "./definitions";
import { SourceFilters } from "./filters";
import { countMention, noteFirstMention } from "./once";
import { type Block, queueBlock, runBlock } from "./phases";
import type { BlockPhase, Body, Compiled, Sigil, Source, Step, SubHeader } from "./steps";

export class Unit {
  /** Compiled code finds its globs here, by the order in which they were bound. */
  readonly globs: Glob[] = [];
  readonly pad: Pad;
  file: string;
  readonly filters = new SourceFilters();
  /** Its `UNITCHECK` blocks, in source order. The main program's are queued, since they run even if it fails to compile. */
  readonly checks: Block[] = [];
  /** The line of the latest `BEGIN`. */
  line = 0;
  /** The runs of digits in a string `eval` whose code is shared with others that differ in them. */
  numbers: number[] | undefined = undefined;
  body: Compiled<Body> | undefined = undefined;
  definesSubs = false;
  /** Which of the variables around a string `eval` it names. */
  readonly usedVariables: number[] = [];
  private readonly ownHints: { file: string }[] = [];
  private snapshot: Hints | undefined = undefined;
  /** Where each open block began on the save stack. */
  private readonly blocks: number[] = [];

  constructor(
    readonly source: Source,
    inherited: (Variable | undefined)[] = [],
    readonly firstPackage = "main",
  ) {
    this.file = source.file;
    this.pad = new Pad(inherited);
  }

  get hints(): Hints {
    return (this.snapshot ??= compiling().snapshot());
  }

  /** Compiled code completes its hints with this, so that it does not depend on the name of its file. */
  inFile(hints: Omit<Hints, "file">): Hints {
    const complete = { file: this.file, ...hints };
    this.ownHints.push(complete);
    return complete;
  }

  /** Makes the code of a string `eval` that of a later one. */
  reuse(file: string, inherited: (Variable | undefined)[]): void {
    this.file = file;
    this.pad.inherited = inherited;
    for (const hints of this.ownHints) hints.file = file;
  }

  site(line = this.line): Site {
    return { hints: this.hints, line };
  }

  perform(step: Step): void {
    switch (step[0]) {
      case "bind":
        return this.bind(step[1], step[2], step[3]);
      case "mention":
        return countMention(this.globs[step[1]]);
      case "fold":
        return void this.globs.push(foldedConstant(step[1], this.globs[step[2]], this.globs[step[3]], this.site(0)));
      case "constant":
        return void this.globs.push(overloadedConstant(step[1], this.site()));
      case "within":
        this.snapshot = undefined;
        return void Object.assign(compiling(), { package: step[1], file: step[2] ?? this.file });
      case "package":
        perl.stash(step[1]);
        if (step[2] !== undefined)
          perl.glob(`${step[1]}::VERSION`).scalar.set(versionObject(parseVersion(step[2], false, this.site())));
        return;
      case "enter":
        this.blocks.push(scopeMark());
        return compiling().localize();
      case "leave":
        this.snapshot = undefined;
        return unwind(this.blocks.pop()!);
      case "keepHints":
        return compiling().keepObjects();
      case "declare":
        return declareSub(this, step[1]);
      case "sub":
        this.definesSubs = true;
        return defineSub(this, step[1], step[2]);
      case "format":
        return defineFormat(this, step[1], step[2]);
      case "phase":
        return this.phaseBlock(step[1], step[2], step[3]);
      case "data":
        return openData(
          perl.glob(step[1]),
          this.file,
          this.filters.rewritten(this.source.text),
          step[2],
          (this.hints.bits & Hint.utf8) !== 0,
        );
      case "warn":
        return warnIf(this.site(), step[1], step[2], step[3]);
      case "inherit":
        return this.checkAvailable(step[1], step[2]);
      case "body":
        this.body = step[1];
        return;
      case "expect":
      case "note":
        return;
    }
  }

  private bind(name: string, sigil: Sigil, line: number | undefined): void {
    const known = perl.findGlob(name);
    const glob = known ?? perl.glob(name);
    this.globs.push(glob);
    glob.isMentioned = true;
    if (known) countMention(glob);
    else if (line !== undefined) noteFirstMention(glob, this.site(line));
    // Naming a variable creates it, as `*name{ARRAY}` shows.
    if (sigil === "@") void glob.array;
    else if (sigil === "%") void glob.hash;
  }

  private phaseBlock(phase: BlockPhase, header: SubHeader, compiled: Compiled): void {
    const block = { code: phaseCode(this, header, compiled), site: this.site(header.line) };
    this.definesSubs = true;
    if (phase === "UNITCHECK" && this.source.origin !== "program") return void this.checks.push(block);
    if (phase !== "BEGIN") return queueBlock(phase, block);
    this.line = header.line;
    runBlock(phase, block);
    this.snapshot = undefined;
  }

  private checkAvailable(index: number, line: number): void {
    this.usedVariables.push(index);
    if (this.pad.inherited[index] !== undefined) return;
    const { sigil, name } = this.source.inherited![index];
    const kind = sigil === "&" ? "Subroutine" : "Variable";
    warnIf(this.site(line), "closure", `${kind} "${sigil}${name}" is not available`);
  }
}
