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
rule : 1 1 {f}
rule : 1 1 {(5,5) = 0}
%% cells 0 0 0
%% says in rule 2 of [r], (5,5) is outside the neighbourhood
