[top]
components : g[2]@ConstGenerator
out : o
link : out@g o

[g]
frecuency : { @@ }

%% until 3s

%% case 2 + i
%% output 2s o 0
%% output 3s o 0

%% case 1 - 2 * i
%% says in 'frecuency' of 'g[1]'
