sub double { $_[0] *= 2 }

sub demo {
    my $size = 21;
    double($size);
    return $size;
}
