[top]
out : o
components : c
link : o@c o
[c]
library : server
out : o
components : s@GGad
link : o@s o
[s]
library : 3
source : s.cdd
%% output 1s o 3
%% says 6:1: warning: the key 'library' is ignored
%% file s.cdd
out: o
var: library
state: s t
initial: s
s: 1
int: s t o!library
