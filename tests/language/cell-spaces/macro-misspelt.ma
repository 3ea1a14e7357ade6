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
#include(first.inc)
localtransition : r
[r]
#Macro(all)
rule : {#Macro(al)} 1 {t}
%% says model.ma:15:9: error: there is no macro 'al'; did you mean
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