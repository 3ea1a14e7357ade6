[top]
components : s
in : i
out : o
link : i i@s o@s o
[s]
type : cell
delay : transport
defaultDelayTime : 10
border : nowrapped
neighbors : s(0,-1) s(0,0) s(0,1)
in : i
out : o
dim : (1,1)
initialvalue : 77
link : i in@s(0,0) out@s(0,0) o
portInTransition : in@s(0,0) p
localtransition : r
[r]
rule : {(0,0) + 1} 10 {time < 15}
rule : {(0,0)} 1 {t}
[p]
rule : 5 20 {t}
%% input 10ms i 0
%% output 10ms o 78
%% output 30ms o 5
%% cells 5
