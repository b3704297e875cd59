// Descriptions from a module's POD, as Markdown.

interface Section {
  command: string;
  title: string;
  paragraphs: string[];
}

const ESCAPES: Record<string, string> = { lt: "<", gt: ">", amp: "&", quot: '"', sol: "/", verbar: "|" };
const MARKS: Record<string, string> = { B: "**", C: "`", F: "`", I: "_" };
/** An innermost formatting code. Brackets that are text have been swapped for the two characters below. */
const CODE = /([A-Z])<([^<>]*)>/g;
const [LESS, GREATER] = ["\x01", "\x02"];

const hideBrackets = (text: string): string => text.replaceAll("<", LESS).replaceAll(">", GREATER);

function formatCode(_whole: string, code: string, inner: string): string {
  if (code === "X" || code === "Z") return "";
  if (code === "L") return inner.split("|")[0].replace(/^\//, "");
  if (code !== "E") return `${MARKS[code] ?? ""}${inner}${MARKS[code] ?? ""}`;
  const isCodePoint = Number.isInteger(Number(inner)) && Number(inner) > 0 && Number(inner) <= 0x10ffff;
  return hideBrackets(isCodePoint ? String.fromCodePoint(Number(inner)) : (ESCAPES[inner] ?? `&${inner};`));
}

function formatText(pod: string): string {
  let text = pod.replace(/([A-Z])<{2,}\s+([^]*?)\s+>{2,}/g, (_whole, code, inner) => `${code}<${hideBrackets(inner)}>`);
  for (let before = ""; before !== text;) [before, text] = [text, text.replace(CODE, formatCode)];
  return text.replaceAll(LESS, "<").replaceAll(GREATER, ">");
}

const formatParagraph = (pod: string): string => (/^\s/.test(pod) ? `\`\`\`perl\n${pod}\n\`\`\`` : formatText(pod));

function sectionsOf(source: string): Section[] {
  const sections: Section[] = [];
  let open: Section | undefined;
  for (const block of source.replaceAll("\r", "").match(/^=[a-zA-Z][^]*?(?=^=cut\b|$(?![^]))/gm) ?? []) {
    for (const paragraph of block.trimEnd().split(/\n(?:[ \t]*\n)+/)) {
      const [, command, title] = /^=(\w+)\s*([^]*)/.exec(paragraph) ?? [];
      if (command) sections.push((open = { command, title: formatText(title), paragraphs: [] }));
      else open?.paragraphs.push(formatParagraph(paragraph));
    }
  }
  return sections;
}

/** The sub in a title such as `total`, `total($rate)` or `my $sum = $till->total`. */
function subjectOf({ command, title }: Section): string | undefined {
  if (!/^(?:head[2-4]|item|func|method|attr)$/.test(command)) return undefined;
  const call = title.replace(/[`*]/g, "").replace(/^\s*(?:my\s*)?(?:[$@%]\w+|\([^)]*\))\s*=\s*/, "");
  return /^\s*(?:\$?[\w:]+->|&|(?:\w+::)+)?([\p{L}\p{N}_]+)/u.exec(call)?.[1];
}

export class Pod {
  private readonly sections: Section[];

  constructor(source: string) {
    this.sections = sectionsOf(source);
  }

  /** The line under `NAME`, and the start of `DESCRIPTION`. */
  get summary(): string | undefined {
    const start = (title: string): string[] =>
      this.sections.find((section) => section.title === title)?.paragraphs.slice(0, 1) ?? [];
    return [...start("NAME"), ...start("DESCRIPTION")].join("\n\n") || undefined;
  }

  about(sub: string): string | undefined {
    const { sections } = this;
    let at = sections.findIndex((section) => subjectOf(section) === sub);
    if (at < 0) return undefined;
    // Several titles in a row share the text that follows them.
    while (sections[at].paragraphs.length === 0 && sections[at + 1]?.command === sections[at].command) at++;
    return sections[at].paragraphs.join("\n\n") || undefined;
  }
}
