[top]
in : a
link a in@q
%% stop-after reading
%% says 3:8: error: 'in@q' cannot be a port's name
