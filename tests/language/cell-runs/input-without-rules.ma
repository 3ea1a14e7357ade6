[top]
components : s
in : i
out : o
link : i i@s o@s o
[s]
type : cell
dim : (1,3)
delay : transport
defaultDelayTime : 10
border : nowrapped
neighbors : s(0,-1) s(0,0) s(0,1)
initialvalue : 0
in : i
out : o
link : i in@s(0,2) out@s(0,2) o
localtransition : r
[r]
rule : {(0,0)} 1 {t}
%% input 5ms i 4
%% output 15ms o 4
%% cells 0 0 4
