[top]
components : s
[s]
type : cell
dim : (1,3)
delay : transport
border : nowrapped
neighbors : s(0,-1) s(0,0) s(0,1)
initialvalue : 0
defaultDelayTime : 1 s
localtransition : r
[r]
rule : {(0,0)} 1 {t}
%% says warning: what follows '1' is ignored
