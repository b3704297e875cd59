# Totals an order. docs/debugging.md steps through it.
use strict;
use warnings;
no warnings 'once';
my %price = (tea => 3.5, scone => 2.25, jam => 0.8);

sub total {
    my ($customer, @items) = @_;
    my $sum = 0;
    for my $item (@items) {
        $sum += $price{$item};
    }
    my $discount = @items > 2 ? 0.1 : 0;
    $DB::single = 1;
    return sprintf '%s owes %.2f', $customer, $sum * (1 - $discount);
}

print total('Table 4', qw(tea scone jam)), "\n";
