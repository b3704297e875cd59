// What a file's code may load or call once it runs.
import { builtins } from "../../../runtime/builtins/catalogue";
import { Hint } from "../../../runtime/core/hints";
import { fileOfModule } from "../../../runtime/loader/search";
import type { Recording, Step } from "../../../runtime/loader/steps";
import type { Expr, MethodCall, Sub } from "../../ast";
import { type AnyNode, forEachChild } from "../../ast/walk";
import { GeneratedCode } from "../../driver/generated-code";

export interface Mention {
  name: string;
  /** Offset in the source. */
  at: number;
  /** It is inside a sub or an `eval`, so it may never run, or its failure may be expected. */
  optional: boolean;
}

export interface References {
  /** The files that `require` and `do` name outright, and the modules that the text of a string `eval` names. */
  files: (Mention & { inPackage: string })[];
  /** The modules whose C half it loads. */
  extensionLoads: Mention[];
  /** The calls of functions that cannot work on Node. */
  unsupported: Mention[];
  /** The offsets of each `require` or `eval` that chooses a file at run time. */
  computed: number[];
  /** The strings that look like names of modules, which is what a computed `require` chooses from. */
  moduleNames: Set<string>;
  /** The constant end of each path such as `"$FindBin::Bin/../lib/helper.pl"`. */
  pathEnds: { end: string; inPackage: string }[];
  /** It has a string `eval` or a `do FILE`. */
  compiles: boolean;
  /** It has a loop, or some sub calls another. */
  worksHard: boolean;
  methods: Set<string>;
}

const LOADS_EXTENSION = /^(?:XSLoader::load|DynaLoader::bootstrap(?:_inherit)?)$/;
const MODULE_NAME = /^[A-Z]\w*(?:::\w+)+$/;
const NAMED_IN_TEXT = /\b(?:use|require)\s+([A-Za-z_][\w:]*)(?![\w:]*\0)/g;
const COMPUTED_IN_TEXT = /\b(?:use|require)\s+["']?[\w:/]*\0/;

export const codeOfStep = (step: Step): GeneratedCode<unknown> | undefined =>
  (step as unknown[]).find((part) => part instanceof GeneratedCode);

/** The text of a string, with a NUL for each part that is known only at run time. */
function outline(node: Expr): string {
  if (node.kind === "string") return node.value;
  if (node.kind === "interpolation") return node.parts.map(outline).join("");
  if (node.kind === "list" && node.items.length === 1) return outline(node.items[0]);
  return node.kind === "binary" && node.operator === "." ? outline(node.left) + outline(node.right) : "\0";
}

/** The module of a `use if`, whose condition may hold in a run although it did not in the build. */
function conditionallyUsed({ invocant, args }: MethodCall): string[] {
  if (outline(invocant) !== "if") return [];
  const module = args.flatMap((arg) => (arg.kind === "list" ? arg.items : arg))[1];
  return module?.kind === "string" ? [fileOfModule(module.value)] : [];
}

export function referencesOf({ steps }: Recording): References {
  const found: References = {
    files: [],
    extensionLoads: [],
    unsupported: [],
    computed: [],
    pathEnds: [],
    moduleNames: new Set(),
    compiles: false,
    worksHard: false,
    methods: new Set(),
  };

  let inPackage = "main";
  let at = 0;
  let guards = 0;
  let optional = false;
  const want = (name: string): unknown => found.files.push({ name, at, optional, inPackage });

  function noteExtension(first: Expr | undefined): void {
    const name = first && outline(first.kind === "list" ? first.items[0] : first);
    found.extensionLoads.push({ name: name && !name.includes("\0") ? name : inPackage, at, optional });
  }

  function noteFile(operand: Expr): void {
    if (operand.kind === "number" || operand.kind === "version") return;
    const name = outline(operand);
    if (name.includes("\0")) found.computed.push(operand.at);
    else want(name);
    if (/^\0\/[^\0]+$/.test(name)) found.pathEnds.push({ end: name.slice(1), inPackage });
  }

  function noteEval(code: Expr): void {
    const text = outline(code);
    found.compiles = true;
    for (const [, name] of text.matchAll(NAMED_IN_TEXT)) want(fileOfModule(name));
    if (COMPUTED_IN_TEXT.test(text)) found.computed.push(code.at);
  }

  function visitSub({ body, signature, role }: Sub): void {
    const callable = role !== "file" && role !== "phase";
    for (const { fallback } of signature ?? []) if (fallback) visit(fallback, callable);
    visit(body, callable);
  }

  function visit(node: AnyNode, inSub: boolean): void {
    if ("hints" in node) {
      inPackage = node.hints.package;
      // Under `use re 'eval'`, a pattern built at run time may hold code.
      found.compiles ||= (node.hints.bits & Hint.reEval) !== 0;
    }
    const isGuard = node.kind === "evalBlock" || node.kind === "try" || node.kind === "evalString";
    if (isGuard) guards++;
    at = node.at;
    optional = inSub || guards > 0;
    switch (node.kind) {
      case "string":
        if (MODULE_NAME.test(node.value)) found.moduleNames.add(node.value);
        break;
      case "require":
        noteFile(node.operand);
        break;
      case "builtin":
        if (builtins.get(node.name)?.unsupported) found.unsupported.push({ name: node.name, at, optional });
        if (node.name === "dbmopen") ["AnyDBM_File", "SDBM_File"].map(fileOfModule).forEach(want);
        if (node.name !== "do") break;
        found.compiles = true;
        if (node.args[0].kind === "string") noteFile(node.args[0]);
        break;
      case "global":
        // A call such as `&CORE::lc(...)` compiles the function's ordinary form.
        found.compiles ||= node.sigil === "&" && /^CORE::\w+$/.test(node.symbol.name);
        break;
      case "evalString":
        noteEval(node.code);
        break;
      case "methodCall":
        if (node.method === "bootstrap") noteExtension(node.invocant);
        conditionallyUsed(node).forEach(want);
        found.methods.add(typeof node.method === "string" ? node.method : "");
        found.worksHard ||= inSub;
        break;
      case "call":
        if (node.callee.kind === "global" && LOADS_EXTENSION.test(node.callee.symbol.name))
          noteExtension(node.args?.[0]);
        found.worksHard ||= inSub;
        break;
      case "while":
      case "for":
      case "foreach":
      case "iteration":
        found.worksHard = true;
        break;
      case "anonSub":
      case "lexicalSub":
        return node.sub && visitSub(node.sub);
    }
    forEachChild(node, (child) => visit(child, inSub));
    if (isGuard) guards--;
  }

  for (const step of steps) {
    const code = codeOfStep(step);
    if (code) visitSub(code.sub);
  }
  return found;
}
