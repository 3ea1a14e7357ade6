[top]
components : s[3]@GGad
in : go
out : heard said
link : go go@s
link : say@s hear@s
link : say@s said
link : heard@s heard

[s]
source : node.cdd
id : { i }
to : @@

%% input 1s go 1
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

%% case 2
%% output 1s said 1
%% output 1s heard 12

%% case { i }
%% output 1s said 1
%% output 1s heard 11

%% case 3
%% says the array 's' has no copy 3; use a whole number from 0 to 2

%% case 0.5
%% says the array 's' has no copy 0.5
