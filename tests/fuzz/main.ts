// npm run fuzz -- [COUNT] [SEED] [TARGET...]: COUNT inputs for each parser.
import { fuzz } from "./fuzz";
import { targets } from "./targets";

const [count = "250000", seed = "1", ...chosen] = process.argv.slice(2);

for (const name of chosen.length > 0 ? chosen : Object.keys(targets)) {
  const { accepted, rejected, failures } = fuzz(targets[name], "tests/fixtures", Number(count), Number(seed));
  console.log(
    `${name}: ${accepted} accepted, ${rejected} rejected with a Perl error, ${failures.size} kinds of failure`,
  );
  for (const [failure, input] of failures) console.log(`  ${failure}\n    ${JSON.stringify(input)}`);
  if (failures.size > 0) process.exitCode = 1;
}
