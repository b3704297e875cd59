import { chooseModes, type LifetimeChoice } from "../compiler/driver/scan";

const library: Record<string, string> = {
  "std/Plain.pm": "sub new { bless {} } sub DESTROY { }\n__END__\nweaken",
  "std/Guard.pm": "sub DESTROY { $_[0]->() }",
  "own/Child.pm": "use parent 'Guard';",
  "std/Peek.pm": "use PadWalker;",
};

const modes = (text: string, choice: LifetimeChoice = "auto") =>
  chooseModes(text, choice, {
    folders: ["std"],
    standardFolders: [],
    isBuiltIn: (name) => ["strict", "lib", "parent"].includes(name),
    read: (path) => library[path],
  });

test.each([
  "use strict; use Plain; print 1",
  "# weaken\n=pod\n\nDESTROY\n\n=cut\n",
  "open my $fh, '<', $file or die; while (<$fh>) { print {$fh} 1 } close($fh);",
  "sub AUTOLOAD { return if $AUTOLOAD =~ /::DESTROY$/ }",
])("%j needs no counts", (text) => expect(modes(text)).toEqual({ counting: false, pads: false }));

test.each([
  "use Guard;",
  "use lib 'own'; require Child;",
  "use Unknown;",
  "require $plugin;",
  "eval 'sub DESTROY { 1 + 1 }'",
  "Scalar::Util::weaken($self->{parent})",
  "open my $fh, '>', $file; return $fh;",
  "open $self->{log}, '>', $file;",
])("%j needs counts", (text) => expect(modes(text).counting).toBe(true));

test("pads are found behind a module that already needs counts", () => {
  expect(modes("use Peek; use Guard;")).toEqual({ counting: true, pads: true });
});

test("the user's choice wins", () => {
  expect([modes("use Guard;", "off").counting, modes("1", "exact").counting]).toEqual([false, true]);
});
