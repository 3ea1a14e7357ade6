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
rule : ? 1 {? = 1}
[p]
rule : {portvalue(thisport)} 100 {t}
%% input 10ms i 5
%% input 50ms i 5
%% output 110ms o 5
%% output 150ms o 5
%% cells 5
%% says no rule of [r] is true and rule 1 is undefined
