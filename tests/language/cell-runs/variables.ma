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
statevariables : a b
statevalues : 2 3
localtransition : r
[r]
rule : {$b} { $a := $a * 10; $b := $a + $b; } {$a} {time = 0}
rule : {(0,0)} 1 {t}
%% until 2ms
%% cells 23 23 23
