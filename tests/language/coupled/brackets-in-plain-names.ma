% No section or link has the bare name, so these are two components, as in CD++.
[top]
out : o
components : q[1]@Transducer q[2]@Transducer
link : throughput@q[2] o
%% stop-after reading
