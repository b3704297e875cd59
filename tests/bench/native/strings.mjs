// Text grows in a byte buffer: a rope of this many pieces spends its time in the garbage collector.
const bytes = Buffer.allocUnsafe(1 << 24);
let [size, check, bars] = [0, 0, 0];
function append(piece) {
  for (let i = 0; i < piece.length; i++) bytes[size++] = piece.charCodeAt(i);
}
for (let i = 1; i <= 650_000; i++) {
  const cents = Math.round((i / 7) * 100);
  append(`${i}`.padStart(5, "0"));
  append(":");
  append("abcdefghij".substr(i % 5, 1 + (i % 4)).padEnd(6));
  append(`|${Math.floor(cents / 100)}${cents % 100 < 10 ? ".0" : "."}${cents % 100};`);
}
const text = bytes.latin1Slice(0, size);
for (let i = 0; i < text.length; i += 2) check = (check * 31 + text.charCodeAt(i)) % 65521;
for (let at = 0; (at = 1 + text.indexOf("|", at));) bars++;
for (const field of text.slice(0, -1).split(";")) {
  size = 0;
  for (let i = field.length - 1; i >= 0; i--) {
    const code = field.charCodeAt(i);
    bytes[size++] = code >= 97 && code <= 106 ? code - 32 : code;
  }
  const upper = bytes.latin1Slice(0, size);
  check += upper.length + `${upper.slice(0, 4).trimEnd()}-${upper.length}`.toLowerCase().length;
}
const tape = Buffer.alloc(5000, ".");
for (let i = 1; i <= 1e6; i++) tape[(i * 7) % 5000] = 65 + (i % 26);
console.log(`${check} ${bars} ${tape.latin1Slice(0, 12)}`);
