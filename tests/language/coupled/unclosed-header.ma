[top
%% stop-after reading
%% says 1:1: error: this section's header is incomplete
%% says there is no [top]
