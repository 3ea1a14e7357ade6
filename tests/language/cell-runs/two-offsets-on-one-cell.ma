[top]
components : s
[s]
type : cell
delay : transport
defaultDelayTime : 10
neighbors : s(0,-1) s(0,0) s(0,1)
initialvalue : 0
dim : (1,2)
border : wrapped
initialrow : 0 1 0
localtransition : r
[r]
rule : {truecount} 5 {t}
%% until 5ms
%% cells 1 2
