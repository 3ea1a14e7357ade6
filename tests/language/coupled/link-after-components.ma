[top]
components : q@Queue
link a in@q
%% stop-after reading
%% says 3:1: error: 'link' is not read as a key
