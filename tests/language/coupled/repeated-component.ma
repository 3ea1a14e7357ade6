[top]
components : a@X a@Y
lnk : a b
%% stop-after reading
%% says 2:18: error: there is a component 'a' already
%% says 3:1: warning: the key 'lnk' is ignored; did you mean 'link'?
