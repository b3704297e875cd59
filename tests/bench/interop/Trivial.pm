package Trivial;
use v5.36;

sub new ($class) { bless {}, $class }
sub increment ($n) { $n + 1 }
sub method ($self, $n) { $n + 1 }

1;
