[top]
components : s
[s]
type : cell
delay : transport
defaultDelayTime : 10
border : nowrapped
neighbors : s(0,-1) s(0,0) s(0,1)
initialvalue : 0
dim : (2,1)
localtransition : r
[r]
% A condition compiles differently as a value, in the first cell, and as a rule's own, in the second.
rule : { ifu(@@, 1, 0, ?) } 1 { cellpos(0) = 0 }
rule : 1 1 { @@ }
rule : 0 1 {t}

%% case 1 = 1 and 1 = 1
%% cells 1 1

%% case 1 = 1 and 1 = 0
%% cells 0 0

%% case 1 = 1 and 1 = ?
%% cells ? 0

%% case 1 = 0 and 1 = 1
%% cells 0 0

%% case 1 = 0 and 1 = 0
%% cells 0 0

%% case 1 = 0 and 1 = ?
%% cells 0 0

%% case 1 = ? and 1 = 1
%% cells ? 0

%% case 1 = ? and 1 = 0
%% cells 0 0

%% case 1 = ? and 1 = ?
%% cells ? 0

%% case 1 = 1 or 1 = 1
%% cells 1 1

%% case 1 = 1 or 1 = 0
%% cells 1 1

%% case 1 = 1 or 1 = ?
%% cells 1 1

%% case 1 = 0 or 1 = 1
%% cells 1 1

%% case 1 = 0 or 1 = 0
%% cells 0 0

%% case 1 = 0 or 1 = ?
%% cells ? 0

%% case 1 = ? or 1 = 1
%% cells 1 1

%% case 1 = ? or 1 = 0
%% cells ? 0

%% case 1 = ? or 1 = ?
%% cells ? 0

%% case 1 = 1 xor 1 = 1
%% cells 0 0

%% case 1 = 1 xor 1 = 0
%% cells 1 1

%% case 1 = 1 xor 1 = ?
%% cells ? 0

%% case 1 = 0 xor 1 = 1
%% cells 1 1

%% case 1 = 0 xor 1 = 0
%% cells 0 0

%% case 1 = 0 xor 1 = ?
%% cells ? 0

%% case 1 = ? xor 1 = 1
%% cells ? 0

%% case 1 = ? xor 1 = 0
%% cells ? 0

%% case 1 = ? xor 1 = ?
%% cells ? 0

%% case 1 = 1 imp 1 = 1
%% cells 1 1

%% case 1 = 1 imp 1 = 0
%% cells 0 0

%% case 1 = 1 imp 1 = ?
%% cells ? 0

%% case 1 = 0 imp 1 = 1
%% cells 1 1

%% case 1 = 0 imp 1 = 0
%% cells 1 1

%% case 1 = 0 imp 1 = ?
%% cells 1 1

%% case 1 = ? imp 1 = 1
%% cells 1 1

%% case 1 = ? imp 1 = 0
%% cells ? 0

%% case 1 = ? imp 1 = ?
%% cells ? 0

%% case 1 = 1 eqv 1 = 1
%% cells 1 1

%% case 1 = 1 eqv 1 = 0
%% cells 0 0

%% case 1 = 1 eqv 1 = ?
%% cells 0 0

%% case 1 = 0 eqv 1 = 1
%% cells 0 0

%% case 1 = 0 eqv 1 = 0
%% cells 1 1

%% case 1 = 0 eqv 1 = ?
%% cells 0 0

%% case 1 = ? eqv 1 = 1
%% cells 0 0

%% case 1 = ? eqv 1 = 0
%% cells 0 0

%% case 1 = ? eqv 1 = ?
%% cells 1 1

%% case not 1 = ?
%% cells ? 0

%% case not 1 = 0 and 1 = 0
%% cells 0 0

%% case t or t and 1 = 0
%% cells 0 0

%% case 1 = 0 and t or t
%% cells 1 1

%% case (1 = 0 or (t and 2 > 1)) and (f or not f)
%% cells 1 1
