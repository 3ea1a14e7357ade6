[top]
components : s
[s]
type : cell
dim : (1,3)
delay : transport
defaultDelayTime : 10
initialvalue : 0
border : wrapped
neighbors : (0,0) (5,-7)
initialrow : 0 1 2 3
localtransition : r
[r]
rule : {(5,-7)} 5 {t}
%% until 10ms
%% cells 2 3 1
