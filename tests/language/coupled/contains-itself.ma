[top]
components : a
[a]
components : b
[b]
components : a
%% stop-after reading
%% says 6:14: error: 'a' contains itself
