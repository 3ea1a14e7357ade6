[top]
components : a@ggad
[a]
delay 2
source : "e.cdd"
%% stop-after reading
%% says 4:1: warning: 'delay' and what follows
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
