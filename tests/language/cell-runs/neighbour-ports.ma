[top]
components : s
in : i
out : o
link : i i@s o@s o
[s]
type : cell
dim : (1,3)
delay : transport
defaultDelayTime : 10
border : nowrapped
neighbors : s(0,-1) s(0,0) s(0,1)
initialvalue : 0
in : i
out : o
neighborports : p q
initialrow : 0 1 2 3
link : q@s(0,1) o
localtransition : r
[r]
rule : { ~p := (0,0)~p * 2; ~q := 9; } 5 {time = 0}
rule : {(0,-1)~p + statecount(9, ~q) * 10} 5 {t}
%% output 5ms o 9
%% cells ? 32 24
