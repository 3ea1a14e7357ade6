[first]
%% stop-after reading
%% says 1:1: error: there is no [top] section
