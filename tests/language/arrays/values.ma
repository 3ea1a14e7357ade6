[top]
var : n p colour
list : weights
n : 2
p : 5
colour : "red"
weights : 10 20 30
components : s[n]@GGad
out : o
link : o@s o

[s]
source : s.cdd
@@

%% file s.cdd
out: o
var: x p q
list: l
function: f(n) = x + sum(l)
state: s t
initial: s
p: 1000
q: 100
s: 1s
int: s t o!f(7)

%% case x : { p * (i + 1) }
%% output 1s o 5
%% output 1s o 10

%% case x : { weights[i + 1] }
%% output 1s o 20
%% output 1s o 30

%% case l : { weights, i }
%% output 1s o 60
%% output 1s o 61

%% case f : { n + p + q + weights[i] }
%% output 1s o 122
%% output 1s o 132

%% case f : { (colour = colour, copy = i) }
%% output 1s o (colour = red, copy = 0)
%% output 1s o (colour = red, copy = 1)

%% case x : { q }
%% says 14:1: error: in 'x' of 's[0]', 'q' is not declared; add a parameter of that name

%% case x : { weights[3 * i] }
%% says 'weights[3 * i]' with i = 1 has no value

%% case x : { uniform(0, 1) }
%% says cannot use random numbers

%% case f : { f(1) }
%% says calls itself
