import { closeSync, mkdtempSync, openSync, readSync, rmSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

// Small chunks die young; one string for the whole file spends its time in the garbage collector.
const CHUNK = 1 << 15;
const folder = mkdtempSync(join(tmpdir(), "lines-"));
const fd = openSync(join(folder, "data"), "w+");
let pending = "";
for (let i = 1; i <= 600_000; i++) {
  pending += `${i}\tregion${i % 17}\t${(i * 37) % 1000}\tsome free text here\n`;
  if (pending.length > CHUNK || i === 600_000) {
    writeSync(fd, pending, null, "latin1");
    pending = "";
  }
}
const total = new Map();
function tally(line) {
  const field = [];
  let at = 0;
  for (let tab; (tab = line.indexOf("\t", at)) >= 0; at = tab + 1) field.push(line.slice(at, tab));
  field.push(line.slice(at));
  total.set(field[1], (total.get(field[1]) ?? 0) + Number(field[2]));
}
const buffer = Buffer.allocUnsafe(CHUNK);
for (let round = 0; round < 7; round++) {
  for (let position = 0, size; (size = readSync(fd, buffer, 0, CHUNK, position));) {
    const data = buffer.latin1Slice(0, size);
    let at = 0;
    for (let end; (end = data.indexOf("\n", at)) >= 0; at = end + 1) tally(data.slice(at, end));
    position += at;
  }
}
closeSync(fd);
rmSync(folder, { recursive: true });
for (const key of [...total.keys()].sort()) console.log(`${key} ${total.get(key)}`);
