% links come first
[TOP]
Link:IN in@Inner
#link : in nowhere@q
link : out@inner in@q % to the queue
 out@q
 Out
components : inner
	q@QUEUE
in:in
[q]
preparation : 00:00:02:00
preparation : 0:0:9:0
[inner]
components : e@ggad
in : in
out : out
link : in in@e
link : out@e out
[e]
source : Modèles\ECHO.CDD
delay : 3
[inner]
components : e@ggad
link : out@e out
[top]
out : out
%% input 1s in 7
%% output 6s out 7
%% says 13:15: warning: 'preparation' is given twice
%% file modèles/echo.cdd
[Top]
in: in
out: out
var: delay
state: a b
initial: a
ext: a b Any(in)?1
int: b a out!in
b: delay
delay: 1