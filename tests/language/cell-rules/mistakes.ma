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
@@

%% case rule : 1 100 { truecont = 3 }
%% says model.ma:13:16: error: in rule 1 of [r], 'truecont' is unknown; did you mean 'truecount'?

%% case rule : 1 100 { (0,0) }
%% says a condition is needed

%% case rule : { 1 = 1 } 100 { t }
%% says a number is needed

%% case rule : 1 100 { 1 < 2 < 3 }
%% says a number is needed

%% case rule : 1 100 { (0,0) == 1 }
%% says write = for equal

%% case rule : 1 100 { t
%% says '}' is missing at the end

%% case rule : 1 100 { $x = 1 }
%% says no state variable 'x'

%% case rule : { ~p := 1; } 100 { t }
%% says no neighbour port 'p'

%% case rule : 1 {t}
%% says a part is missing

%% case rule : 0,5 1 {t}
%% says write decimals with a point
