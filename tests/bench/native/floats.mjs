let inside = 0;
for (let row = 0; row < 450; row++) {
  for (let col = 0; col < 450; col++) {
    const cr = col / 225 - 1.5,
      ci = row / 225 - 1;
    let zr = 0,
      zi = 0,
      n = 0;
    for (; n < 100 && zr * zr + zi * zi <= 4; n++) {
      const next = zr * zr - zi * zi + cr;
      zi = 2 * zr * zi + ci;
      zr = next;
    }
    if (n === 100) inside++;
  }
}
const size = 230;
const m = Array.from({ length: size }, (_, i) => Array.from({ length: size }, (_, j) => (i - j) / (i + j + 1)));
const square = m.map((row) =>
  row.map((_, j) => {
    let sum = 0;
    for (let k = 0; k < size; k++) sum += row[k] * m[k][j];
    return sum;
  }),
);
console.log(`${inside} ${square[90][45].toFixed(9)}`);
