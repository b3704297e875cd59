use v5.36;
use JS;

my $path = JS::require('node:path');
say $path->join('a', '..', 'b'), ' ', $path->{sep};
say JS::require('./helper.cjs')->(21);
say JS::global('Math')->max(1, 5, 3), ' ', JS::global('parseInt')->('ff', 16);
say JS::global('absent') // 'no such global';

my $url = JS::global('URL')->new('https://example.org/a?b=1');
$url->{pathname} = '/c';
say "$url ", $url->{searchParams}->get('b'), ' ', ref $url, ' ', exists $url->{host};

my $map = JS::global('Map')->new([ [ one => 1 ] ]);
$map->forEach(sub ($value, $key, $same) { say "$key=$value ", $same == $map });
say JS::global('JSON')->stringify(JS::global('JSON')->parse('{"a":[1,null]}')->{a});

my $add = JS::inline('(a, b) => a + b');
say $add->(1, 2), ' ', $add->('1', '2');
say JS::inline(<<~'END')->("\x{263a}");
    (text) => require("node:util").format("%d", text.length + "é".length);
    END

print 'Perl, ';
JS::global('console')->log('then JavaScript');

eval { JS::global('JSON')->parse('{') };
say $@->{name};
eval { $url->absent };
print $@;
eval { JS::require('absent-package') };
say $@->{code};
eval { $map->forEach(sub { die { code => 7 } }) };
say $@->{code};
say JS::inline('new Error().stack') =~ /(calling\.pl:\d+)/;
$map->forEach(sub { exit 4 });
