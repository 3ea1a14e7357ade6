[top]
components : s
[s]
type : cell
dim : (1,3)
delay : transport
defaultDelayTime : 10
neighbors : s(0,-1) s(0,0) s(0,1)
initialvalue : 0
border : wraped
localtransition : r
[r]
rule : {(0,0)} 1 {t}
%% says warning: 'wraped' is read as nowrapped
