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
rule : 1 ? {t}
%% cells 0 0 0
%% says the computed delay is ?
