use strict;
use Cwd qw(getcwd);
use FindBin;

our $runs++;
my $command = shift // "";
if    ($command eq "upper") { print uc while <STDIN> }
elsif ($command eq "where") { print join "|", getcwd(), $ENV{WHO} // "nobody", $^X; chdir "/"; $ENV{WHO} = "Perl" }
elsif ($command eq "fail")  { $! = 0; die "failed\n" }
elsif ($command eq "spin")  { 1 while 1 }
else                        { print "run $runs: @ARGV"; warn "careful\n"; exit 3 }
END { print "." if $command eq "" }
