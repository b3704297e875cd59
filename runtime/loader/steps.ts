// A compiled file is its compile-time steps in source order. The parser's host performs them as it goes,
// and a built program or the cache performs them again from a recording.
import type { Entry, SubInfo } from "../core/code";
import type { Frame } from "../core/frames";
import type { WarningCategory } from "../core/warning-categories";
import type { Settings } from "../io/settings";
import type { Result } from "../values/value";
import type { FoldableOperator } from "./constants";
import type { Answer, Question } from "./facts";
import type { Unit } from "./unit";

export type Sigil = "$" | "@" | "%" | "&" | "*";
export type BlockPhase = "BEGIN" | "UNITCHECK" | "CHECK" | "INIT" | "END";

/** A name that a string `eval` inherits. */
export interface InheritedName {
  sigil: Sigil;
  name: string;
  /** Set for `our`. */
  package?: string;
  prototype?: string;
}

export interface Source {
  file: string;
  /** What `require` was given, if it found this on disk. */
  name?: string;
  /** Bytes, one to a unit, unless `wide`. */
  text: string;
  wide?: boolean;
  origin: "program" | "file" | "eval";
  inherited?: InheritedName[];
  firstLine?: number;
  checkOnly?: boolean;
  /** What the switches of a main program ask for. */
  settings?: Settings;
}

export type Body = (frame: Frame) => Result;

/** The JavaScript of one sub or file body. While compiling in memory, it is generated when first asked for. */
export interface Compiled<Made = Entry> extends Pick<SubInfo, "positional" | "shifts"> {
  /** For a string `eval`: what `make` returns may be run again, with other variables. */
  readonly repeatable?: boolean;
  make(unit: Unit): Made;
}

export interface SubHeader {
  /** Fully qualified, unless it is a lexical sub. */
  name: string;
  /** For a lexical sub, its place in the pad. */
  slot?: number;
  line: number;
  prototype?: string;
  attributes?: string[];
  span?: SubInfo["span"];
  /** Its body is one constant, so perl would inline it. */
  constant?: boolean;
  /** Its body has no statements. */
  empty?: boolean;
  /** The first instances that it keeps alive, while lifetimes are exact. */
  captures?: [id: number, sigil: Exclude<Sigil, "*">][];
}

export interface OverloadedLiteral {
  /** The handler's key in `%^H`. */
  kind: string;
  source: string;
  /** A number is written in decimal. */
  value: string;
  type: "number" | "bytes" | "characters";
  context?: string;
}

export type Step =
  /** Adds a glob to the unit's table. With a line, the mention counts towards "used only once". */
  | [kind: "bind", name: string, sigil: Sigil, line?: number]
  /** A further mention of a glob that was bound with a line. */
  | [kind: "mention", index: number]
  /** Adds a glob whose scalar is what the handler from `overload::constant` makes of a literal. */
  | [kind: "constant", literal: OverloadedLiteral]
  /** Adds one more, from an operator on two of those. */
  | [kind: "fold", operator: FoldableOperator, left: number, right: number]
  /** The package of the steps that follow, and their file if `# line` has changed it. */
  | [kind: "within", inPackage: string, file?: string]
  | [kind: "package", name: string, version?: string]
  /** The two ends of a block that has a `BEGIN` directly inside. */
  | [kind: "enter"]
  | [kind: "leave"]
  /** A string `eval` stands here, and keeps the objects in `%^H` alive. */
  | [kind: "keepHints"]
  | [kind: "declare", header: SubHeader]
  | [kind: "sub", header: SubHeader, code: Compiled]
  | [kind: "format", header: SubHeader, code: Compiled]
  | [kind: "phase", phase: BlockPhase, header: SubHeader, code: Compiled]
  | [kind: "data", name: string, offset: number]
  | [kind: "warn", category: WarningCategory, message: string, onByDefault?: boolean]
  /** The code names a lexical that it inherits as a string `eval`. */
  | [kind: "inherit", index: number, line: number]
  /** Something that the parse relied on, which a replay checks. */
  | [kind: "expect", question: Question, subject: string, answer: Answer]
  /** What a character's name stood for, which only a parse needs. */
  | [kind: "note", characters: string | null]
  | [kind: "body", code: Compiled<Body>];

export interface Recording {
  /** Its text is empty if nothing can need it: there is no data section, and no compiler to resume with. */
  source: Source;
  steps: readonly Step[];
}
