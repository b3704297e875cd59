package Till;
use v5.36;
use Carp qw(croak);
use List::Util qw(sum0);
use Shop::Item;
use constant RATE => 20;

=head1 NAME

Till - adds up a sale

=head2 $till->add($item)

Puts an I<item> on the bill, and returns C<< $till >>.

=head2 halves

Splits a text in two. Beware of */ here.

=cut

our @log;

sub new ($class, %options) { bless { items => [], %options }, $class }

sub add {
    my ($self, $item) = @_;
    push @{ $self->{items} }, $item;
    return $self;
}

sub total ($self, $adjust = sub ($price) { $price }) { sum0 map { $adjust->($_->{price}) } @{ $self->{items} } }
sub prices ($self) { map { $_->{price} } @{ $self->{items} } }
sub then { die "then was called" }
sub DESTROY ($self) { push @log, $self->{name} // () }
sub destroyed { [ splice @log ] }

sub halves {
    my $text = shift;
    my $middle = length($text) / 2;
    my @halves = (substr($text, 0, $middle), substr($text, $middle));
    return wantarray ? @halves : join "|", @halves;
}

sub same ($value) { $value }
sub show ($value) { defined $value ? ref $value || "$value" : "undef" }
sub equal ($x, $y) { $x == $y }
sub packed (@numbers) { pack "C*", @numbers }
sub counter ($n) { sub { $n++ } }
sub delete ($key) { "deleted $key" }
sub inner ($what) { die $what }
sub outer ($what) {
    inner($what);
    return;
}
sub complain { croak "no change" }
sub trap ($callback) { eval { $callback->(); 1 } ? "lived" : $@ }
sub trap_text ($callback) { eval { $callback->() }; "$@" }
sub quit ($status) { exit $status }
sub meddle { $ENV{TILL} = 1; chdir "/"; umask 0; $0 = "till"; $^X }
sub greet { print "from Perl\n" }
sub label_of ($item) { $item->label }
sub year_of ($date) { $date->getUTCFullYear }

END { print "end\n" if $ENV{TILL_END} }

1;
