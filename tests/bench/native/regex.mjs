const two = (n) => String(n).padStart(2, "0");
const lines = [];
for (let i = 1; i <= 40_000; i++) {
  const request = `"GET /item/${i}?q=a%20b HTTP/1.1" ${i % 11 ? 200 : 404} ${(i * 13) % 9000}`;
  lines.push(`10.0.${i % 250}.${i % 199} - user${i % 37} [12/Mar/2020:10:${two(i % 60)}:${two(i % 59)}] ${request}`);
}
let [bytes, missing, decoded] = [0, 0, 0];
for (let round = 0; round < 22; round++) {
  for (const line of lines) {
    const match = /^(\S+) - (\w+) \[[^\]]+\] "[A-Z]+ (\S+) [^"]*" (\d{3}) (\d+)$/.exec(line);
    bytes += Number(match[5]);
    if (/^4/.test(match[4])) missing++;
    decoded += match[3].replace(/%([0-9a-f]{2})/gi, (_, hex) => String.fromCharCode(parseInt(hex, 16))).length;
  }
}
const source = 'total_1 = (price * 1.25 + "a \\"b\\"") / count; # note\n'.repeat(140_000);
const token = { name: 0, number: 0, operator: 0, string: 0 };
let [at, start] = [0, 0];
function eat(pattern) {
  pattern.lastIndex = start = at;
  if (!pattern.test(source)) return false;
  at = pattern.lastIndex;
  return true;
}
for (;;) {
  if (eat(/\s+/y) || eat(/#.*/y)) continue;
  else if (eat(/[A-Za-z_]\w*/y)) token.name += at - start;
  else if (eat(/\d+(?:\.\d+)?/y)) token.number += Number(source.slice(start, at));
  else if (eat(/"(?:[^"\\]|\\.)*"/y)) token.string += at - start - 2;
  else if (eat(/[-+*/=();]/y)) token.operator++;
  else break;
}
console.log(`${bytes} ${missing} ${decoded} ${Object.values(token).join(" ")}`);
