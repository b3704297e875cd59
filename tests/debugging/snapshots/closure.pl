sub counter {
    my $count = shift;
    return sub { return ++$count };
}
