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
zone : a { (0,2)..(4,9) }
localtransition : r
[r]
rule : {(0,0)} 1 {t}
[a]
rule : 1 1 {t}
%% cells 0 0 1
%% says reaches outside the space
