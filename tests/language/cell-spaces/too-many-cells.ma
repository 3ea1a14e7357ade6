[top]
components : s
[s]
type : cell
delay : transport
defaultDelayTime : 10
border : nowrapped
neighbors : s(0,-1) s(0,0) s(0,1)
initialvalue : 0
dim : (99999,99999)
localtransition : r
[r]
rule : {(0,0)} 1 {t}
%% says limit of 25000000 cell values
