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
rule : 1 100 { t
rule : {min(1)} 100 { t }
%% says model.ma:13:16: error: in rule 1 of [r], '}' is missing at the end
%% says rule 2 of [r], min takes 2 values
