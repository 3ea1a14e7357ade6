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
#include(third.inc)
localtransition : r
[r]
#Macro noted
rule : {(0,0)} 1 {t}
%% says warning: this is read as a comment
%% file third.inc
#BeginMacro(noted)
rule : 1 1 {f} # no
# yes
rule : 2 1 {t}
#EndMacro
#BeginMacro(outer)
#Macro(noted)
#EndMacro
