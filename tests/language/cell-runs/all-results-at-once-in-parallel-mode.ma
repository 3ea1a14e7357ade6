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
statevariables : n
statevalues : 0
dim : (1,1)
initialvalue : 77
link : i in@s(0,0) out@s(0,0) o
portInTransition : in@s(0,0) p
localtransition : r
[r]
rule : {(0,0) + send(out, $n)} {$n := $n + 1;} 1 {time > 0}
rule : {(0,0)} 1 {t}
[p]
rule : {portvalue(in)} {30 - time} {t}
%% input 10ms i 1
%% input 20ms i 2
%% output 30ms o 1
%% output 30ms o 2
%% output 30ms o 1
%% cells 2
