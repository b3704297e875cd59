# Writes to $ENV{TRACE_LIBRARY} each file of Perl's library that the program itself asks for.
package TraceLibrary;

my $log = delete $ENV{TRACE_LIBRARY};
my @folders = grep { m{^/} } @INC;

sub asked_by_program {
    for (my $level = 1; my $file = (caller $level)[1]; $level++) {
        # These load modules on their caller's behalf, and so may a string eval.
        next if $file =~ m{^\(eval |/(?:parent|base|if)\.pm$};
        return !grep { index($file, "$_/") == 0 } @folders;
    }
    return 1;
}

unshift @INC, sub {
    my (undef, $name) = @_;
    local ($!, $^E);
    if (asked_by_program() && grep { -f "$_/$name" } @folders) {
        open my $out, '>>', $log or die "$log: $!";
        syswrite $out, "$name\n";
    }
    return;
};

1;
