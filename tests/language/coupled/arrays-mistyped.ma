[top]
var : n
out : o
components : s[2]@GGad
@@
[s]
source : s.cdd
%% stop-after reading
%% case link : o@s[i % 2] o
%% says 5:8: error: 's[i' has no ']' on its line
%% case components : q@GGad[2]
%% says 5:14: warning: 'GGad[2]' is read as the name of a class
%% case [s[1]]
%% says 5:1: warning: the section [s[1]] is ignored, since all copies
%% case n : { 1 + 1 }
%% says 5:5: error: the parameter 'n' needs a fixed value
%% case m : 2
%% says 5:1: warning: the key 'm' is ignored
%% file s.cdd
in: a
out: o
var: id
list: l
function: f(x) = x
state: s t
initial: s
s: 1
int: s t o!f(id + len(l))
ext: * * any(a)
