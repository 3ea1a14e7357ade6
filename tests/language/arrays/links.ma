% Copy 1 says its index. Each copy that hears it sends ten times that, plus its own.
[top]
var : n
n : 3
components : s[n]@GGad
in : go
out : heard
link : go go@s
link : heard@s heard
link : @@

[s]
source : node.cdd
id : { i }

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

%% case say@s hear@s
%% output 1s heard 10
%% output 1s heard 12

%% case say@s[i] hear@s[mod(i + 1, n)]
%% output 1s heard 12

%% case say@s[i + 1] hear@s[i]
%% output 1s heard 10

%% case say@s[i] hear@s[2 * i + 1]

%% case say@s[1] hear@s[1]
%% output 1s heard 11

%% case say@s hear@s[1]

%% case say@s hear@s[n - 1]
%% output 1s heard 12

%% case say@s[i] hear@s[i / 2]
%% says 'i / 2' gives 0.5, which is not a whole number

%% case say@s[j] hear@s
%% says 10:8: error: in [j], 'j' is not declared

%% case say@s heard@top[0]
%% says which is not an array
