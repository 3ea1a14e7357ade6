[top]
components : a@ggad
[a]
source : gone.cdd
%% stop-after reading
%% says 4:10: error: cannot find 'gone.cdd'
