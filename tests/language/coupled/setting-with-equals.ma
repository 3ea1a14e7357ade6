[top]
components : a@ggad
[a]
source : e.cdd
delay = 2
%% stop-after reading
%% says 4:10: warning: what follows 'e.cdd' is ignored
%% file e.cdd
[Top]
in: in
out: out
var: delay
state: a b
initial: a
ext: a b Any(in)?1
int: b a out!in
b: delay
delay: 1
