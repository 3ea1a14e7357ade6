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
#include (first.inc)
#include(second.inc)
localtransition : r
[r]
#Macro(all)
rule : {#macro(a)*2} 1 {t} % #Macro(gone)
%% cells 7 7 7
%% file second.inc
#BeginMacro(a)
9
#EndMacro
%% file first.inc
notes
#BeginMacro(A)
1 + % one
3
#EndMacro
#beginmacro (all)
rule : 1 1 {f}
rule : 2 1 {f}
#endmacro