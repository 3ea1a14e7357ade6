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
initialrow : 0 1 2
localtransition : r
[r]
rule : {(0,0)} 1 {t}
%% says error: row 0 has 2 values, but the space is 3 cells wide
