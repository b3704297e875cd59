const upto = (from, to) => () => (from <= to ? from++ : undefined);
const imap = (f, it) => () => {
  const v = it();
  return v === undefined ? v : f(v);
};
const igrep = (f, it) => () => {
  for (let v; (v = it()) !== undefined;) if (f(v)) return v;
};
let total = 0;
for (let round = 1; round <= 8000; round++) {
  const it = imap(
    (v) => v * round,
    igrep((v) => v % 3, upto(1, 1000)),
  );
  for (let v; (v = it()) !== undefined;) total = (total + v) % 1000003;
}
console.log(`${total}`);
