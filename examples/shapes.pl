# Classes, overloading, closures and destructors.
use v5.36;

package Shape {
    use overload '""' => sub ($self, @) { sprintf '%s of area %.1f', lc ref $self, $self->area };
    sub new ($class, %size) { bless {%size}, $class }
    sub DESTROY ($self) { say "erased a ", lc ref $self }
}

package Circle { use parent -norequire, 'Shape'; sub area ($self) { 3.14159 * $self->{radius}**2 } }
package Square { use parent -norequire, 'Shape'; sub area ($self) { $self->{side}**2 } }

sub numbering () {
    my $count = 0;
    return sub ($thing) { ++$count . ". $thing" };
}

my $numbered = numbering;
for my $size (1, 2) {
    my $shape = $size % 2 ? Circle->new(radius => $size) : Square->new(side => $size);
    say $numbered->($shape);
}
