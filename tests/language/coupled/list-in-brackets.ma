[top]
components : a@ggad
[a]
source : e.cdd
jobs : [1 2]
%% stop-after reading
%% says 5:1: warning: [1 2] starts a new section
%% says the section [1 2] is never used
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
