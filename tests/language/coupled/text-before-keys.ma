[top]
link a b
in : a,b
%% stop-after reading
%% says 2:1: warning: 'link' and what follows it are ignored
