// Measures speed and start-up beside perl, and with --chart redraws docs/images/speed.svg. Run it on an idle machine.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const root = join(import.meta.dirname, "..");
const [nperl, perl2js] = ["nperl", "perl2js"].map((name) => join(root, `bin/${name}.js`));
const folder = mkdtempSync(join(tmpdir(), "perl2js-bench-"));
// Variables such as NODE_EXTRA_CA_CERTS would add their cost to every start.
const env = { PATH: process.env.PATH, PERL2JS_CACHE: join(folder, "cache") };
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));

/** The median seconds that each command takes, run in turn. */
function medians(rounds, commands) {
  const times = commands.map(() => []);
  for (let round = 0; round < rounds; round++) {
    commands.forEach(([command, ...args], i) => {
      const start = performance.now();
      execFileSync(command, args, { cwd: folder, env, stdio: "ignore" });
      times[i].push((performance.now() - start) / 1000);
    });
  }
  return times.map((each) => each.sort((a, b) => a - b)[rounds >> 1]);
}

function build(script, output, ...flags) {
  execFileSync(perl2js, ["build", script, "--bundle", "-o", output, ...flags], { cwd: folder, stdio: "ignore" });
  return join(folder, output);
}

function throughput() {
  const args = ["tests/conformance/speed.mjs", "tests/bench"];
  const { stdout } = spawnSync(process.execPath, args, { cwd: root, encoding: "utf8" });
  console.log(stdout);
  return Array.from(stdout.matchAll(/^(\w+)\.pl +([\d.]+)x/gm), ([, name, ratio]) => [name, Number(ratio)]);
}

function startUp() {
  writeFileSync(join(folder, "empty.js"), "");
  writeFileSync(join(folder, "hello.pl"), 'print "Hello, world\\n";\n');
  writeFileSync(join(folder, "one.t"), "use Test::More tests => 1; ok 1;\n");
  const commands = {
    "bare Node": [process.execPath, "empty.js"],
    "hello world, bundled": [build("hello.pl", "hello.mjs")],
    "hello world, nperl": [nperl, "hello.pl"],
    "one Test::More test, nperl": [nperl, "one.t"],
  };
  const times = medians(21, Object.values(commands));
  Object.keys(commands).forEach((name, i) =>
    console.log(
      `${name.padEnd(28)} ${(1000 * times[i]).toFixed(0)} ms, ${(times[i] / times[0]).toFixed(2)}x bare Node`,
    ),
  );
  console.log(
    `hello world, minified        ${Math.ceil(statSync(build("hello.pl", "small.mjs", "--minify")).size / 1000)} kB\n`,
  );
}

function lifetimes() {
  for (const name of ["calls", "hashes", "objects"]) {
    const script = join(root, `tests/bench/${name}.pl`);
    const [off, exact] = medians(
      3,
      ["off", "exact"].map((mode) => [build(script, `${mode}.mjs`, "--lifetimes", mode)]),
    );
    console.log(`${name}.pl takes ${(exact / off).toFixed(2)}x as long with exact lifetimes`);
  }
}

/** A sub of ten lines. */
const sampleSub = (n) => `sub report${n} {
    my ($rows, %options) = @_;
    my @kept = grep { $_->{size} > ${n} } @$rows;
    for my $row (sort { $a->{name} cmp $b->{name} } @kept) {
        next if $row->{name} =~ /^skip${n}/;
        printf "%s: %d\\n", $row->{name}, $row->{size} * $options{scale};
    }
    return scalar @kept;
}
report${n}([]);
`;

function compileTime() {
  for (const lines of [10_000, 100_000]) {
    writeFileSync(join(folder, "long.pl"), Array.from({ length: lines / 10 }, (_, n) => sampleSub(n)).join(""));
    const [seconds] = medians(1, [[perl2js, "build", "long.pl", "--bundle", "-o", "long.mjs"]]);
    console.log(`${lines} lines build in ${seconds.toFixed(1)} s`);
  }
}

function chart(ratios) {
  const [left, row, width] = [100, 22, 640];
  const height = row * ratios.length + 50;
  const scale = (width - left - 60) / Math.max(...ratios.map(([, ratio]) => ratio));
  const bars = ratios
    .toSorted((a, b) => b[1] - a[1])
    .map(([name, ratio], i) => {
      const y = 30 + row * i;
      return `<text x="${left - 8}" y="${y + 13}" text-anchor="end">${name}</text>
<rect x="${left}" y="${y}" width="${(ratio * scale).toFixed(1)}" height="${row - 5}" fill="#3b6ea5"/>
<text x="${(left + Math.max(ratio, 1) * scale + 6).toFixed(1)}" y="${y + 13}">${ratio.toFixed(1)}×</text>`;
    });
  const perl = (left + scale).toFixed(1);
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" width="${width}" font-family="sans-serif" font-size="13">
<rect width="100%" height="100%" fill="white"/>
<text x="${left}" y="18" font-weight="bold">Speed as a multiple of perl's (higher is faster)</text>
${bars.join("\n")}
<line x1="${perl}" x2="${perl}" y1="26" y2="${height - 20}" stroke="#c33"/>
<text x="${perl}" y="${height - 6}" text-anchor="middle" fill="#c33">perl</text>
</svg>
`;
}

const ratios = throughput();
if (process.argv.includes("--chart")) writeFileSync(join(root, "docs/images/speed.svg"), chart(ratios));
startUp();
lifetimes();
compileTime();
