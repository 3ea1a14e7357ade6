% Nothing names the bare "g", so these are two components as in CD++.
[top]
components : g[2]@Transducer g[3]@Transducer
out : o
link : throughput@g[2] o

%% until 1min
%% output 1min o 0
