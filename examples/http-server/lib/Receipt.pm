package Receipt;
use v5.36;
use List::Util qw(sum0);

=head1 NAME

Receipt - lays out a till receipt

=head2 Receipt->new

Starts an empty receipt.

=head2 $receipt->add($item)

Adds an item, which is a hash with a C<name> and a C<price>. Dies with a hash if it is not.

=head2 $receipt->text

The receipt, ready to print.

=cut

sub new ($class) { bless { items => [] }, $class }

sub add ($self, $item) {
    my $is_valid = ref $item eq 'HASH' && length $item->{name} && ($item->{price} // '') =~ /\A\d+(?:\.\d\d?)?\z/a;
    die { reason => 'each item needs a name and a price' } unless $is_valid;
    push $self->{items}->@*, $item;
    return $self;
}

sub text ($self) {
    my @items = $self->{items}->@*;
    my $total = { name => 'total', price => sum0 map { $_->{price} } @items };
    return join '', map { sprintf "%-12.12s %7.2f\n", ucfirst $_->{name}, $_->{price} } @items, $total;
}

1;
