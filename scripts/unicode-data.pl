#!/usr/bin/perl
# Writes runtime/regex/unicode/data.ts from the Unicode Character Database of the reference perl.
# Usage: perl scripts/unicode-data.pl > runtime/regex/unicode/data.ts
use v5.36;
use Unicode::UCD qw(prop_aliases prop_invmap prop_value_aliases prop_values);
require "unicore/UCD.pl";

# Base 44, lowest digit first; a digit from the upper half of the alphabet says that another follows.
my @digits = grep { $_ ne "\\" } map { chr } 35 .. 123;
sub number ($n) { $n < 44 ? $digits[$n] : $digits[44 + $n % 44] . number(int($n / 44)) }

sub loosely ($name) { lc $name =~ s/[\s_-]//gr }

# Numeric values come as ranges that count upwards.
sub expanded ($starts, $values) {
    my (@starts, @values);
    for my $i (keys @$starts) {
        my $counts = $values->[$i] =~ /^\d+$/;
        for my $step (0 .. ($counts ? $starts->[ $i + 1 ] - $starts->[$i] - 1 : 0)) {
            push @starts, $starts->[$i] + $step;
            push @values, $counts ? $values->[$i] + $step : $values->[$i];
        }
    }
    return \@starts, \@values;
}

sub entry ($property) {
    my ($starts, $values, $format) = prop_invmap($property);
    ($starts, $values) = expanded($starts, $values) if $format eq "ar";
    my @lengths = map { $starts->[$_] - $starts->[ $_ - 1 ] } 1 .. $#$starts;
    my $names   = join " ", grep { !/^_/ } prop_aliases($property);
    if (join("", sort { $a cmp $b } prop_values($property)) eq "NY") {
        pop @lengths if $values->[-1] eq $values->[-2];
        unshift @lengths, 0 if $values->[0] eq "Y";
        return $names, "", join "", map { number($_) } @lengths;
    }
    my (@spellings, %index);
    for my $value ($format eq "ar" ? () : sort { $a cmp $b } prop_values($property)) {
        my @aliases = prop_value_aliases($property, $value);
        $index{ loosely($_) } = @spellings for $value, @aliases;
        my %seen;
        push @spellings, join " ", grep { !$seen{ loosely($_) }++ } @aliases, $value;
    }
    my $index_of = sub ($value) {
        $value = join "+", map { __SUB__->($_) } @$value if ref $value;
        $index{ $format eq "ar" ? $value : loosely($value) } //= push(@spellings, $value) - 1;
    };
    my $runs = join "", map { number($index_of->($values->[$_])) . ($_ < @lengths ? number($lengths[$_]) : "") } keys @$values;
    return $names, join(",", @spellings), $runs;
}

my %properties = map { $_ => 1 } values %Unicode::UCD::loose_property_name_of;
delete $properties{in};    # Present_In follows from Age.
say "// Unicode ", Unicode::UCD::UnicodeVersion(), ", written by scripts/unicode-data.pl. The data is Unicode, Inc.'s: https://www.unicode.org/license.txt";
say "export const propertyData = (): [names: string, values: string, runs: string][] => [";
say "  [", join(", ", map { qq("$_") } entry($_)), "]," for sort keys %properties;
say "];";
