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

%% case ? = ?
%% cells 1 1

%% case ? != ?
%% cells 0 0

%% case ? < ?
%% cells 0 0

%% case ? > ?
%% cells 0 0

%% case ? <= ?
%% cells 1 1

%% case ? >= ?
%% cells 1 1

%% case ? = 1
%% cells ? 0

%% case ? != 1
%% cells 1 1

%% case ? < 1
%% cells ? 0

%% case ? > 1
%% cells ? 0

%% case ? <= 1
%% cells ? 0

%% case ? >= 1
%% cells ? 0

%% case 1 = (0,1)
%% cells ? 0

%% case 1 != (0,1)
%% cells 1 1

%% case 1 < (0,1)
%% cells ? 0

%% case 1 > (0,1)
%% cells ? 0

%% case 1 <= (0,1)
%% cells ? 0

%% case 1 >= (0,1)
%% cells ? 0

%% case 1 + 0.000000001 = 1
%% cells 1 1

%% case 1 + 0.000000001 != 1
%% cells 0 0

%% case 1 + 0.000000001 < 1
%% cells 0 0

%% case 1 + 0.000000001 > 1
%% cells 1 1

%% case 1 + 0.000000001 <= 1
%% cells 1 1

%% case 1 + 0.000000001 >= 1
%% cells 1 1

%% case 1 = 1 + 1
%% cells 0 0

%% case 1 != 1 + 1
%% cells 1 1

%% case 1 < 1 + 1
%% cells 1 1

%% case 1 > 1 + 1
%% cells 0 0

%% case 1 <= 1 + 1
%% cells 1 1

%% case 1 >= 1 + 1
%% cells 0 0

%% case even(-4) and odd(-3) and isint(2) and isundefined(?) and isprime(1) and isprime(97)
%% cells 1 1

%% case even(?) or odd(?) or isint(?) or isprime(?) or isprime(2) or isprime(91) or odd(1.5) or isint(0.5)
%% cells 0 0
