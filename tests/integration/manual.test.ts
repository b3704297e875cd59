// Every example in the README and the docs, run as a reader would: in order, in a project that has perl2js installed.
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { debugging } from "../debugging/inspector";
import { withApp } from "../support/interop";
import { missingFrom } from "../support/library";
import { INSTALL_LIMIT_MS, npm } from "../support/npm";
import { blocks, pages, read } from "../support/pages";
import { writeFiles } from "../support/project";
import { environment } from "../support/recordings.cjs";
import { node, NPERL, nperl, perl2js, PERL2JS, ROOT, run, succeed } from "../support/run";

const LANGUAGES = "sh|console|js|perl|json|text";

/** The smallest file that ExifTool takes for a JPEG of 3 by 2 pixels. */
const JPEG = "ffd8ffc0000b080002000301011100ffda0008010100003f00ffd9";

const FILES = {
  "package.json": "{}",
  "app.pl": 'sub total { my $sum; $sum += $_ for 1 .. 10; $sum }\nprint total(), " @ARGV\\n";\n',
  "Till.pm": read("tests/interop/lib/Till.pm"),
  "Shop/Item.pm": read("tests/interop/lib/Shop/Item.pm"),
};

/** A reader's project, whose methods return what was printed and fail if the example does. */
class Project {
  constructor(readonly cwd: string) {
    const commands = join(cwd, "node_modules/.bin");
    mkdirSync(commands);
    const targets = { nperl: NPERL, perl2js: PERL2JS, c8: join(ROOT, "node_modules/.bin/c8") };
    for (const [name, target] of Object.entries(targets)) symlinkSync(target, join(commands, name));
    for (const name of ["bin", "examples", "README.md"]) symlinkSync(join(ROOT, name), join(cwd, name));
  }

  shell(script: string, cwd = this.cwd): Promise<string> {
    const PATH = join(this.cwd, "node_modules/.bin") + delimiter + environment.PATH;
    return succeed(run("bash", ["-ec", script], { cwd, env: { PATH } }));
  }

  javascript(text: string): Promise<string> {
    writeFiles(this.cwd, { "example.mjs": text });
    return succeed(node(["example.mjs"], { cwd: this.cwd }));
  }
}

interface Walk {
  /** How many blocks it deals with, so that a new one cannot go untested. */
  blocks: number;
  canRun?: boolean;
  follow(project: Project, examples: string[]): Promise<void>;
}

const hasPerl = spawnSync("perl", ["-e", "require 5.036; exit($] >= 5.037)"]).status === 0;
const hasLibrary = (...files: string[]): boolean => missingFrom(files).length === 0;
const shortened = (script: string): string => script.replace(/\b10000+\b/g, "200");

/** It passes only if `diff` finds nothing. */
const comparingWithPerl = async (project: Project, script: string): Promise<void> =>
  expect(await project.shell(shortened(script), ROOT)).toBe("");

const WALKS: Record<string, Walk> = {
  // The quick tests run its commands.
  "README.md": {
    blocks: 3,
    async follow(project, [, , app]) {
      await project.shell(app.split("\n")[0].replace("// ", ""));
      expect(await project.javascript(`${app}console.log(total);`)).toBe("2\n");
    },
  },
  "docs/building.md": {
    blocks: 3,
    canRun: hasLibrary("Getopt/Long.pm"),
    async follow(project, [basics, exiftool, app]) {
      expect(await project.shell(basics)).toMatch(/^55 one two\nWrote app\.mjs[^]*\n55 one two\n$/);
      const [install, build] = exiftool.split("\n");
      // npm would remove the links that stand for an installed perl2js.
      const folder = join(project.cwd, "app");
      writeFiles(folder, { "package.json": "{}", "app.mjs": app });
      await npm([...install.split(" ").slice(1), "--ignore-scripts"], folder);
      await project.shell(`${build}\nnode -e 'fs.writeFileSync("photo.jpg", "${JPEG}", "hex")'`, folder);
      expect(await project.shell("rm -r node_modules; node app.mjs", folder)).toBe("3x2\n");
    },
  },
  "docs/debugging.md": {
    blocks: 4,
    async follow(project, [inspect, launch, profile, report]) {
      const { cwd } = project;
      const args = inspect.trim().replace("-brk", "-brk=127.0.0.1:0").split(" ").slice(1);
      await debugging([PERL2JS, ...args], cwd, async (session) => {
        expect(await session.proceed()).toBe("invoice.pl:14");
      });
      const program = JSON.parse(launch).configurations[0].program.replace("${workspaceFolder}", cwd);
      expect(await succeed(node([program, "app.pl"], { cwd }))).toBe("55 \n");
      expect(await project.shell(profile)).toMatch(/app\.pl +\| +100 /);
      writeFiles(cwd, {
        "app.pl": "use Outer;\n",
        "lib/Outer.pm": "package Outer;\nuse First;\n1;\n",
        "lib/First.pm": "package First;\nrequire XSLoader;\nXSLoader::load('First');\n1;\n",
      });
      expect((await perl2js(["check", "-Ilib", "app.pl"], { cwd })).stderr).toContain(report);
    },
  },
  "docs/files-and-processes.md": {
    blocks: 1,
    async follow(project, [script]) {
      writeFiles(project.cwd, { "access.log": "GET /a\nGET /b\n", "note.txt": "colour\n" });
      expect(await project.shell(`${script}cat note.txt note.txt.bak`)).toBe("/a\n/b\ny\ny\ny\ncolor\ncolour\n");
    },
  },
  "docs/limits.md": {
    blocks: 1,
    async follow(project, [script]) {
      const printed = await project.shell(shortened(script).replace(/fuzz +#/, "fuzz -- 200 #"), ROOT);
      expect(printed.match(/^\w+(?=: .* 0 kinds of failure)/gm)).toEqual(["perl", "regex", "sprintf", "pack", "perl"]);
    },
  },
  "docs/modules.md": {
    blocks: 1,
    canRun: hasPerl && hasLibrary("App/Prove.pm"),
    async follow(project, [script]) {
      writeFiles(project.cwd, {
        "app.pl": "use Local;",
        "local/lib/perl5/Local.pm": 'print "local\\n";',
        "t/one.t": "use Test::More tests => 1; like $^X, qr/nperl/;",
      });
      expect(await project.shell(script)).toMatch(/^local\n[^]*Result: PASS/);
    },
  },
  "docs/native-modules.md": {
    blocks: 1,
    canRun: hasLibrary("XML/Parser.pm"),
    async follow({ cwd }, [parser]) {
      writeFiles(cwd, { "part.xml": "inside" });
      const program = `use XML::Parser; my $parser = ${parser}
        $parser->setHandlers(Char => sub { print $_[1] });
        $parser->parse('<!DOCTYPE a [<!ENTITY part SYSTEM "part.xml">]><a>&part;</a>');`;
      expect(await succeed(nperl(["-e", program], { cwd }))).toBe("inside");
    },
  },
  "docs/node.md": {
    blocks: 7,
    async follow(project, [build, module, embed, worker, host, calling, api]) {
      const { cwd } = project;
      await project.shell(build);
      expect(await project.javascript(`${module}console.log(till.total());`)).toBe("2\n");
      expect(await project.javascript(`${embed}console.log(\`\${stdout}\`, status);`)).toBe("run 1:  3\n");
      writeFiles(cwd, { "worker.mjs": worker });
      expect(await project.javascript(host)).toBe("run 1: \n");
      expect(await succeed(nperl(["-e", calling], { cwd }))).toBe("a/b\n5\n3\n");
      const source = JSON.stringify(readFileSync(join(cwd, "Till.pm"), "utf8"));
      const shown = "console.log(diagnostics, [code, map, declarations].map((text) => typeof text).join());";
      expect(await project.javascript(`const source = ${source};\n${api}${shown}`)).toBe("[] string,string,string\n");
    },
  },
  "docs/regular-expressions.md": {
    blocks: 2,
    canRun: hasPerl,
    async follow(project, [debug, compare]) {
      const [, command, printed] = /^\$ (.*)\n([^]*)/.exec(debug)!;
      expect(await project.shell(`${command} 2>&1`)).toBe(printed);
      await comparingWithPerl(project, compare);
    },
  },
  "docs/text.md": { blocks: 1, canRun: hasPerl, follow: (project, [script]) => comparingWithPerl(project, script) },
};

// The quick tests compare the architecture page's examples with the generated code.
test.each(pages.filter((page) => page !== "docs/architecture.md"))("no example in %s is left out", (page) => {
  expect(blocks(page, LANGUAGES)).toHaveLength(WALKS[page]?.blocks ?? 0);
});

for (const [page, { canRun = true, follow }] of Object.entries(WALKS)) {
  (canRun ? test : test.skip)(
    `the examples in ${page} work`,
    () => withApp(FILES, (cwd) => follow(new Project(cwd), blocks(page, LANGUAGES))),
    INSTALL_LIMIT_MS,
  );
}
