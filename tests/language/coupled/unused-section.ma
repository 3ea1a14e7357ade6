[top]
components : meter@Transducer,q@Queue
[metre]
frecuence : 5s
%% stop-after reading
%% says 3:1: note: nothing names the section [metre]
