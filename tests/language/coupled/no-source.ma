[top]
components : a@ggad
%% stop-after reading
%% says 2:14: error: 'a' has no source
