// A parser host that runs nothing. It has every feature on and remembers only prototypes.
import type { Expr, FormatLine, GlobalSymbol, Phase, StringLiteral, Sub } from "../../compiler/ast";
import type { ConstantKind, ParseHost } from "../../compiler/parse/host";
import { featureKeys, Hint, type Hints } from "../../runtime/core/hints";
import type { SubFacts } from "../../runtime/loader/facts";

export class InertHost implements ParseHost {
  hints: Hints;
  /** Each sub that was handed over. */
  readonly steps: { sub: Sub; formatLines?: FormatLine[] }[] = [];
  readonly patterns: string[] = [];
  private readonly prototypes = new Map<string, string | undefined>();
  private symbolCount = 0;

  constructor(signatures: boolean) {
    const hash = Object.fromEntries(Object.values(featureKeys).map((key) => [key, 1]));
    hash[featureKeys.signatures] = Number(signatures);
    this.hints = { file: "fuzz.pl", package: "main", bits: Hint.featureBundle, hash };
  }

  symbol = (name: string): GlobalSymbol => ({ name, index: this.symbolCount++ });
  prototypeOf = (name: string): string | undefined => this.prototypes.get(name);
  sub = (name: string): SubFacts | undefined =>
    this.prototypes.has(name) ? { prototype: this.prototypeOf(name), imported: false } : undefined;
  declareSub = ({ name, prototype }: Sub): void => void this.prototypes.set(name, prototype);
  defineSub = (sub: Sub): void => {
    this.declareSub(sub);
    this.steps.push({ sub });
  };
  defineFormat = (_name: string, sub: Sub, formatLines: FormatLine[]): void =>
    void this.steps.push({ sub, formatLines });
  phaseBlock = (_phase: Phase, sub: Sub): void => void this.steps.push({ sub });
  checkPattern = ({ value }: StringLiteral): void => void this.patterns.push(value);
  overloadConstant = (_kind: ConstantKind, literal: Expr): Expr => literal;
  characterNamed = (): string => "\u263a";
  hasGlob = (): boolean => true;
  hasPackage = (): boolean => false;
  hasHandle = (name: string): boolean => name.startsWith("main::STD");
  isImported = (): boolean => true;
  rvalue = (): undefined => undefined;
  foldConstants = (): undefined => undefined;
  fieldsOf = (): undefined => undefined;
  filterSource = (): undefined => undefined;
  setPackage(): void {}
  setFile(): void {}
  enterBlock(): void {}
  leaveBlock(): void {}
  keepHints(): void {}
  dataSection(): void {}
  warn(): void {}
}
