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
initialrowvalue : 0 1O1
localtransition : r
[r]
rule : {(0,0)} 1 {t}
%% says warning: 'O' is read as undefined
