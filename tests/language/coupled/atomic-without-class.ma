[top]
components : a
[a]
source : e.cdd
%% stop-after reading
%% says write a@GGad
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
