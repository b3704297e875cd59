use v5.36;

package Tally {
    sub new ($class) { my $self = bless {}, $class; $self->{self} = $self }
    sub DESTROY ($self) { print scalar(keys $self->{words}->%*), "\n" }
}

my $tally = Tally->new;
while (<STDIN>) { $tally->{words}{ lc $1 }++ while /(\w+)/g }
print eval "$ARGV[0] + 1", "\n";
