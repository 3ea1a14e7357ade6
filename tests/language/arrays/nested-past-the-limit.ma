[top]
components : a[3000]
[a]
components : b[3000]
[b]
components : c[3000]@Transducer
[c]

%% says more than the limit of 5000000 instances
