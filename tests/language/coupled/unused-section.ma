[top]
components : meter@Transducer,q@Queue
[metre]
frecuence : 5s
%% stop-after reading
%% says 3:1: note: the section [metre] is never used
