[top]
components : a twice@GGad inner
link : o@a in@twice out@twice i@inner
[twice]
source : twice.cdd
[inner]
components : b
in : i
link : i i@b
[a]
type : cell
dim : (1,2)
delay : transport
border : wrapped
neighbors : (0,0)
initialvalue : 0
out : o
link : out@a(0,1) o
localtransition : count
[count]
rule : {min((0,0) + 1, 3)} 100 {t}
[b]
type : cell
dim : (1,2)
delay : transport
border : wrapped
neighbors : (0,0)
initialvalue : 0
in : i
link : i in@b(0,0)
portInTransition : in@b(0,0) sum
localtransition : keep
[keep]
rule : {(0,0)} 1 {t}
[sum]
rule : {(0,0) + portvalue(in)} 1 {t}
%% mode parallel
%% cells 3 3
%% cells 12 0
%% file twice.cdd
[twice]
in: in
out: out
var: v
state: idle busy
initial: idle
ext: idle busy any(in)?1 {v = multiply(in, 2);}
int: busy idle out!v
busy: 0:0:0:5
