@@m.ma
[top]
var : n rate
list : sizes
n : 2
rate : 0.5
sizes : 1 2
components : cell[n] q[2]@Queue other
in : job
out : done
link : job job@cell
link : done@cell[i] job@cell[mod(i + 1, n)]
link : done@cell in@q[0]
link : out@q done
link : job job@other
[q]
preparation : { 1 + i }
[other]
definition : cell
m : 1
[cell]
var : m
m : { sizes[i] }
components : s[m]@GGad
in : job
out : done
link : job job@s
link : next@s job@s
link : next@s[0] done
[s]
source : s.cdd
id : { i }
time : { m + i + v }
@@s.cdd
simultaneous: each
in: job
out: next
var: id
function: time(v) = v
state: idle busy
initial: busy
busy: time(1)
ext: * busy any(job)
int: busy idle next[0]!(from = id, kind = "ping")
