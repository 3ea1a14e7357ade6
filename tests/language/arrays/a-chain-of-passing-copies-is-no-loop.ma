[top]
components : c[3]
in : i
out : o
link : i i@c[0]
link : o@c[2] o
link : @@

[c]
in : i
out : o
link : i o

%% input 1s i 4

%% case o@c[i] i@c[i + 1]
%% output 1s o 4

%% case o@c i@c
%% says form a loop
