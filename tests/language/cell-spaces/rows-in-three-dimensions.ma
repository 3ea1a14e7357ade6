[top]
components : s
[s]
type : cell
delay : transport
defaultDelayTime : 10
border : nowrapped
initialvalue : 0
dim : (2,2,2)
neighbors : (0,0,0)
initialrow : 0 1 1
localtransition : r
[r]
rule : {(0,0)} 1 {t}
%% says only a space of two dimensions has rows
