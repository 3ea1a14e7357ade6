% A Queue passes on any value. The other classes compute with numbers.
[top]
components : q@Queue c@CPU
in : toq toc
out : o
link : toq in@q
link : toc in@c
link : out@q o

[q]
preparation : 1s

[c]
distribution : constant
value : 1

%% input 1s toq.size 2
%% input 3s toc go
%% output 2s o (size = 2)
%% says the input in = go is not a number, and 'CPU' takes only numbers
