[top]
components : s
[s]
type : cell
delay : transport
defaultDelayTime : 10
border : nowrapped
initialvalue : 0
dim : (1,2,1,2,2)
neighbors : (0,0,0,0,0) (0,-1,0,0,1)
localtransition : r
[r]
rule : {cellpos(1) * 4 + cellpos(3) * 2 + cellpos(4)} 1 {time = 0}
rule : {(0,-1,0,0,1)} 1 {t}
%% until 2ms
%% cells 0 ? ? ? 1 ? 3 ?
