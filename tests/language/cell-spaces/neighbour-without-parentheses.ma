[top]
components : s
[s]
type : cell
dim : (1,3)
delay : transport
defaultDelayTime : 10
border : nowrapped
initialvalue : 0
neighbors : (0,0) 0,1
localtransition : r
[r]
rule : {(0,0)} 1 {t}
%% says warning: '0,1' is not a neighbour
