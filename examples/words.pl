# Counts the commonest words in the files named, or in the text at the end of this script.
use v5.36;
use List::Util qw(sum);

my %count;
my $input = @ARGV ? \*ARGV : \*DATA;
while (my $line = <$input>) {
    $count{ lc $_ }++ for $line =~ /(\w+)/g;
}

my $total = sum values %count;
my @ranked = sort { $count{$b} <=> $count{$a} or $a cmp $b } keys %count;
printf "%-8s %2d  %s\n", $_, $count{$_}, '#' x (40 * $count{$_} / $total) for grep { defined } @ranked[0 .. 2];

__DATA__
The tide comes in and the tide goes out,
and the boats go where the tide goes.
