// The switches that ask a question rather than run a program. Each answer is itself a small Perl program.

const VERSION = `
This is perl 5, version 36, subversion 0 (v5.36.0) as implemented by perl2js

Perl is copyright 1987-2022, Larry Wall. See https://www.perl.org/ for the language.

`;

const USAGE = `
Usage: nperl [switches] [--] [programfile] [arguments]
  -0[octal]         set the record separator, \\0 by default; -g reads whole files
  -a                split each line into @F (implies -n)
  -C[number/list]   treat the listed streams or the arguments as UTF-8
  -c                check the syntax; BEGIN and CHECK blocks run
  -e code           one line of the program; -E also turns on every feature
  -F/pattern/       the separator for -a
  -i[extension]     edit the files of <> in place, keeping a copy if an extension is given
  -Idirectory       add a folder to @INC
  -l[octal]         chomp each line, and end each print with a newline
  -[mM][-]module    use or no the module first
  -n                run the program for each line of input; -p also prints the line
  -s                turn switches after the program's name into variables
  -S                look for the program on PATH
  -v                show the version; -V[:name] shows the configuration
  -w                turn on warnings; -W forces them all on, and -X all off
  -x[directory]     skip what comes before the #!perl line

`;

/** `inquiry` is the switch without its `-`. */
export function programFor(inquiry: string): string {
  if (inquiry === "V") return 'use Config; print Config::myconfig(), "  \\@INC:\\n", map "    $_\\n", @INC;';
  if (inquiry.startsWith("V:")) return `use Config; Config::config_vars(qw\0${inquiry.slice(2)}\0);`;
  return `print q\0${inquiry === "v" ? VERSION : USAGE}\0;`;
}
