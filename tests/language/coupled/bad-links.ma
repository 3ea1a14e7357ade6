[top]
components : queue@Queue
link : out@queu x
link : out@queue
%% stop-after reading
%% says 3:8: error: [top] has no component 'queu'; did you mean 'queue'?
%% says 4:8: error: this link has only one end
