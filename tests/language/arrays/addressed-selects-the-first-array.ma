[top]
components : a@GGad group[2]
in : go
out : heard
link : go go@a
link : say@a hear@group
link : heard@group heard

[a]
source : node.cdd
id : 7
to : 1

[group]
var : base
base : { 2 * i }
components : s[2]@GGad
in : hear
out : heard
link : hear hear@s
link : heard@s heard

[s]
source : node.cdd
id : { base + i }

%% input 1s go 7
%% output 1s heard 72
%% output 1s heard 73
%% file node.cdd
simultaneous: each
in: go hear
out: say heard
var: id x to
state: idle saying telling
initial: idle
saying: 0
telling: 0
ext: idle saying go == id
ext: * * go != id
ext: idle telling any(hear) { x = hear; }
int: saying idle [to < 0] say!id
int: saying idle say[to]!id
int: telling idle heard!10 * x + id
to: -1
