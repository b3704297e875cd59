let depth = 0;
const setting = { indent: 0 };
function descend(n) {
  const [oldDepth, oldIndent] = [depth, setting.indent];
  depth += 1;
  setting.indent += 2;
  try {
    return n ? descend(n - 1) : depth + setting.indent;
  } finally {
    depth = oldDepth;
    setting.indent = oldIndent;
  }
}
let [p, q, sum] = [1, 2, 0];
const row = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];
for (let i = 0; i < 1e6; i++) {
  [p, q] = [q + 1, p];
  for (let k = 0; k < row.length; k++) row[k] = (row[k] + 1) % 1000;
  sum += descend(5);
}
console.log(`${p} ${q} ${sum} ${row.join(" ")}`);
