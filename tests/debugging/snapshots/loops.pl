sub total {
    my ($orders) = @_;
    my $sum = 0;
    for my $order (@$orders) {
        next unless $order->{paid};
        $sum += $order->{price};
    }
    return $sum;
}
