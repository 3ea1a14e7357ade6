[top]
var : n, m
list : w
n : 2
m:1
w : 5 6
out : o
components : s[ n ]@GGad, q[max(m, 1)]@GGad
link : o@s[w[i] - 5], o
link: o@q[ m - 1 ] o
[s]
source : s.cdd
id : { w[i] +
       n }  % a value may take two lines
l : {w}
[q]
source:s.cdd
f : { x + 10 * n }
%% output 1s o 9
%% output 1s o 10
%% output 1s o 20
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
