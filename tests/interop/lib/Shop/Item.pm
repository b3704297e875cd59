package Shop::Item;
use strict;
use overload '""' => sub { "item $_[0]{label}" }, fallback => 1;

sub new { my ($class, $label) = @_; bless { label => $label, price => 1 }, $class }

our $AUTOLOAD;
sub AUTOLOAD { $_[0]{ $AUTOLOAD =~ s/.*:://r } }
sub DESTROY { }

1;
