// Where the code stops before the text does.
import type { Scanner } from "./scanner";

// ^D and ^Z also end a program.
const END_MARKER = /(?:CORE::)?(__END__|__DATA__)(?!\w|::|[ \t]*=>)|[\x04\x1a]/y;

export function isEndMarker(scanner: Scanner): boolean {
  const first = scanner.char();
  return (first === "_" || first === "C" || first < " ") && scanner.match(END_MARKER) !== null;
}

/** Like `peek`, but first drops the rest of the text if `__END__` or the like comes next. */
export function peekCode(scanner: Scanner): string {
  const next = scanner.peek();
  if (!isEndMarker(scanner)) return next;
  const marker = scanner.match(END_MARKER)?.[1];
  if (marker === "__END__" || marker === "__DATA__") {
    const { buffer } = scanner;
    scanner.host.dataSection(marker, buffer.offset + buffer.afterNewline(buffer.endOfLine(scanner.pos)));
  }
  scanner.replaceRest(scanner.pos, "");
  return "";
}
