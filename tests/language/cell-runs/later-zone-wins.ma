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
zone : a { (0,0)..(0,1) } b{(0,1)}
localtransition : r
[r]
rule : {(0,0)} 1 {t}
[a]
rule : 1 1 {t}
[b]
rule : 2 1 {t}
%% cells 1 2 0
