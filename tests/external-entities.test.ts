// These differ from perl on purpose, so no recording can check them.
import { missingFrom } from "./support/library";
import { withFiles } from "./support/project";
import { nperl } from "./support/run";

const withParser = missingFrom(["XML/Parser.pm"]).length === 0 ? test : test.skip;

const program = (options: string): string => `
  use XML::Parser;
  my $parser = XML::Parser->new(${options}, Handlers => { Char => sub { print $_[1] } });
  eval { $parser->parse('<!DOCTYPE a [<!ENTITY e SYSTEM "entity.txt">]><a>&e;</a>'); 1 } or print $@ =~ /(is not read)/;
`;

withParser.each([
  ["()", "is not read"],
  ["NoLWP => 1", "is not read"],
  ["NoLWP => 1, ParseParamEnt => 1", "contents"],
])("an external entity under XML::Parser->new(%s) gives: %s", (options, expected) =>
  withFiles({ "entity.txt": "contents" }, async (cwd) => {
    expect((await nperl(["-e", program(options)], { cwd })).stdout).toBe(expected);
  }),
);
