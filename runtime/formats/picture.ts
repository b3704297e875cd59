// Reads the picture of a format into lines of literal text and fields.

export interface Field {
  /** `whole` is `@*` or `^*`. */
  readonly kind: "text" | "number" | "whole";
  /** It starts with `^`: text is taken off its variable, and an undefined number is left blank. */
  readonly consumes: boolean;
  readonly width: number;
  /** `<`, `>` or `|` for text, and `0` for a number padded with zeros. */
  readonly style: string;
  /** The digits after a number's point, if it has one. */
  readonly decimals: number | undefined;
  /** It ends in `...`. */
  readonly showsMore: boolean;
}

export interface PictureLine {
  readonly parts: readonly (string | Field)[];
  readonly ended: boolean;
  /** `~` drops the line if its fields are empty, and `~~` repeats it until they are. */
  readonly optional: boolean;
  readonly repeats: boolean;
}

const FIELD = /([@^](?:\*|0?#+(?:\.#*)?|\.#+|(?:<+|>+|\|+)?(?:\.\.\.)?))/;

function fieldOf(written: string): Field {
  const kind = written[1] === "*" ? "whole" : written.includes("#") ? "number" : "text";
  const point = kind === "number" ? written.indexOf(".") : -1;
  return {
    kind,
    consumes: written[0] === "^",
    width: written.length,
    style: written.charAt(1),
    decimals: point < 0 ? undefined : written.length - point - 1,
    showsMore: written.endsWith("..."),
  };
}

export function parsePicture(picture: string): PictureLine[] {
  return picture.split(/(?<=\n)/).map((line) => {
    const ended = line.endsWith("\n");
    const pieces = (ended ? line.slice(0, -1) : line).replace(/(?<![ \t~])[ \t~]+$/, "").split(FIELD);
    const parts = pieces.map((piece, i) => (i % 2 === 1 ? fieldOf(piece) : piece.replaceAll("~", " ")));
    return { parts, ended, optional: line.includes("~"), repeats: line.includes("~~") };
  });
}
