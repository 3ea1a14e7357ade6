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
initialrow : 0 1 2 1
localtransition : r
[r]
rule : 1 1 {(0,0) = 1}
%% cells 1 2 1
%% says error: at 00:00:00:000, in the cell s(0,1): no rule of [r] is true; add one for this case, or end with one whose condition is t. The neighbourhood is (0,-1) = 1, (0,0) = 2, (0,1) = 1
