[top]
components : k@ConstGenerator q@Queue t@Transducer
in : job done
out : tick head
link : out@k tick
link : job in@q
link : done done@q
link : out@q head
link : job arrived@t
[k]
frecuency : 0:0:4:0
[q]
preparation : 1s
%% input 0 done 0
%% input 1 job 7
%% input 1.5 job 8
%% input 5 done 0
%% input 7 job 8
%% output 2s head 7
%% output 4s tick 0
%% output 6s head 8
%% says model.ma:2:1: error: at 00:00:07:000, in 't', state 'active': job 8 has arrived twice
