[top]
components : s
[s]
type : cell
delay : transport
defaultDelayTime : 10
border : nowrapped
neighbors : s(0,-1) s(0,0) s(0,1)
initialvalue : 0
dim : (3)
localtransition : r
[r]
rule : {(0,0)} 1 {t}
%% says needs a size
