% Limits each reading to 0..10, then averages the last two.
[top]
components : limit@GGad average@MovingAverage
in : reading
out : smooth
link : reading raw@limit
link : limited@limit in@average
link : mean@average smooth

[limit]
source : limit.cdd

[average]
window : 2
