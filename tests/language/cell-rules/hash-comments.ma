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
# a note
rule : 1 100 {t}
# more
%% says model.ma:15:1: warning: the rules of [r] end at '#'
