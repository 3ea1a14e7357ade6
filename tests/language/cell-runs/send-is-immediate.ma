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
link : x@s(0,1) o
localtransition : r
[r]
rule : {1 + if(f, send(x, 8), 0)} 50 {cellpos(1) = 1 and time = 0}
rule : {(0,0)} 1 {t}
%% output 0s o 8
%% cells 0 1 0
