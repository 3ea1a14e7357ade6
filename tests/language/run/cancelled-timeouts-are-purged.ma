[top]
components : g@Generator c@CPU
out : o
link : out@g in@c
link : out@c o
in : stop
link : stop stop@g
[g]
distribution : constant
value : 0.001
[c]
distribution : constant
value : 100
% Every input cancels a timeout far ahead, which must not pile up in the queue.
%% input 5.0005 stop 1
%% output 105s o 5000
