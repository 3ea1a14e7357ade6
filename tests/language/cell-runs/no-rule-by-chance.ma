[top]
components : s
[s]
type : cell
dim : (1,3)
delay : transport
defaultDelayTime : 10
border : nowrapped
neighbors : s(0,-1) s(0,0) s(0,1)
initialvalue : 0
localtransition : r
[r]
rule : 1 1 {random > 2}
%% cells 0 0 0
%% says warning: at 00:00:00:000, in the cell s(0,0): no rule of [r] is true after a random
