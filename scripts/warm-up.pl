# The build runs this once, so that nperl's code cache holds the functions that most programs need.
use strict;
use warnings;
use feature 'say';
use constant LIMIT => 3;

package Counter {
    our @ISA = ();
    sub new { my ($class, %args) = @_; return bless { total => 0, %args }, $class }
    sub add { my $self = shift; $self->{total} += $_ for @_; return $self }
}

my %seen;
my @words = map { lc } grep { /^\w+$/ } split ' ', 'A b c';
for my $i (0 .. $#words) {
    next if $seen{ $words[$i] }++ or $i > LIMIT;
    (my $copy = $words[$i]) =~ s/(\w)/<$1>/g;
    printf "%s %d\n", $copy, length $copy;
}
while (my ($key, $value) = each %seen) {
    local $_ = $key . $value;
    if (defined $value && $value == 1) { print "$_\n" } else { last }
}
my $double = sub { wantarray ? @_ : $_[0] * 2 };
say join ', ', sort { $a <=> $b } Counter->new->add(1, 2)->{total}, $double->(2), @{ [1] };
eval { die "caught\n" unless eval '1 - 1'; 1 } or print $@;

# Where Perl's library is installed, a test takes in loading from the compile cache and much more of the runtime.
if (@ARGV && eval { require Test::More }) {
    Test::More->import(tests => 2);
    is_deeply([ { a => 1 } ], [ { a => 1 } ]);
    like('text', qr/^t\w+/);
}
