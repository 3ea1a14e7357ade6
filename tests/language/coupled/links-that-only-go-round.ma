[top]
components : wire
in : a
link : a i@wire
link : o@wire i@wire
[wire]
in : i
out : o
link : i o
%% says form a loop with no atomic model on it
