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
rule : 1 1 {cellpos(1) = 0}
else : a
[a]
else : b
rule : 2 1 {cellpos(1) = 1}
[b]
rule : 3 1 {t}
%% cells 1 2 3
