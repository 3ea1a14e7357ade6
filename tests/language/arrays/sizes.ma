[top]
var : n
n : 1000000
components : g[@@]@Transducer

[g]

%% case n - n
%% says 4:14: error: an array cannot have 0 copies; give it from 1 to 1000000

%% case n + 1
%% says an array cannot have 1000001 copies

%% case 2.5
%% says '2.5' gives 2.5, which is not a whole number

%% case i
%% says 'i' is not declared
