[top]
out : o
components : c d
link : o@d o
[c]
var : p
p : { 2 + 3 }
out : o
components : s@GGad
link : o@s o
[s]
source : s.cdd
id : { p }
[d]
@@
%% case p : 4 definition : c
%% output 1s o 4
%% case definition : c
%% output 1s o 0
%% says 7:5: warning: this value of 'p' does not apply to 'd'
%% case definition : d
%% says 15:14: error: [d] is an instance and not a model
%% case definition : c p : { 1
%% says does not apply to 'd'
%% says 15:20: error: the value of 'p' starts with '{'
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
