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
initialrow : 0 1 x 3
localtransition : r
[r]
rule : {(0,0)} 1 {t}
%% says error: 'x' is not a value
