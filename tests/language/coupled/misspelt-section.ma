[top]
components : inner
[iner]
%% stop-after reading
%% says 2:14: error: there is no section [inner]; did you mean 'iner'?
