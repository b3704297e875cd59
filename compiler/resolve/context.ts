import type { WarningCategory } from "../../runtime/core/warning-categories";
import type { ParseHost, ParseInput } from "../parse/host";

/** What name resolution needs of the parser that drives it. */
export interface ResolveContext {
  readonly input: ParseInput;
  readonly host: ParseHost;
  readonly at: number;
  readonly line: number;
  readonly isUnicode: boolean;
  warn(category: WarningCategory, message: string): void;
  advise(category: WarningCategory, advice: string, onByDefault?: boolean): void;
  warnByDefault(category: WarningCategory, message: string): void;
  error(code: string, message: string, line?: number, at?: number): void;
}
