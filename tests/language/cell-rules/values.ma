[top]
components : s
[s]
type : cell
delay : transport
defaultDelayTime : 10
border : nowrapped
neighbors : s(0,-1) s(0,0) s(0,1)
dim : (1,1)
initialvalue : 77
localtransition : r
[r]
rule : { @@ } 1 { time = 0 }
rule : {(0,0)} 1 {t}

%% case 2 + 3 * 4 - 6 / 3
%% cells 12

%% case 5-2
%% cells 3

%% case -(0,0) + 1
%% cells -76

%% case 8 / -(1 + 1)
%% cells -4

%% case 1e3 + .5 + 5.
%% cells 1005.5

%% case 0.1 * 1000000000 - 100000000
%% cells 1.49012

%% case 1 / 0.000000001
%% cells ?

%% case ? * 0
%% cells ?

%% case inf * 2 - inf
%% cells 0

%% case -inf / inf
%% cells -1

%% case if(1 = ?, 1, 2)
%% cells 2

%% case if(t, 1, ?)
%% cells 1

%% case trunc(-1.5)
%% cells -2

%% case truncupper(1.2)
%% cells 2

%% case round(2.5) + round(3.5)
%% cells 6

%% case fractional(-1.25)
%% cells -0.25

%% case remainder(-7, 3)
%% cells -1

%% case remainder(1, 0)
%% cells ?

%% case abs(-2) * sign(-9)
%% cells -2

%% case min(1, ?)
%% cells ?

%% case max(1,2) - min(3,4)
%% cells -1

%% case ln(exp(2))
%% cells 2

%% case ln(0)
%% cells ?

%% case log(1000) + logn(8, 2)
%% cells 6

%% case sqrt(-1)
%% cells ?

%% case power(2, 10)
%% cells 1024

%% case power(-2, 2)
%% cells ?

%% case power(4, 0.5)
%% cells ?

%% case root(27, 3)
%% cells 3

%% case root(4, 0)
%% cells ?

%% case sin(pi / 6) + cos(0) + tan(pi / 4)
%% cells 2.5

%% case tan(pi / 2) / inf + cotan(0) / inf + cosech(0) / inf
%% cells 3

%% case sec(pi / 3) + cosec(pi / 6)
%% cells 4

%% case cosh(1) - sinh(1)
%% cells 0.367879

%% case tanh(1) + sech(1)
%% cells 1.40965

%% case asin(1) + acos(1) + atan(1)
%% cells 2.35619

%% case acos(2)
%% cells ?

%% case asinh(1) + acosh(2)
%% cells 2.19833

%% case atanh(0.5) + acotanh(2)
%% cells 1.09861

%% case acotan(1)
%% cells 2.35619

%% case asec(2) + asech(0.5) + acosech(1)
%% cells 3.24553

%% case fact(5) + comb(6, 2)
%% cells 135

%% case fact(2.5)
%% cells ?

%% case fact(1000) / inf
%% cells 1

%% case comb(2, 3)
%% cells ?

%% case gcd(12, 18) + lcm(4, 6)
%% cells 18

%% case gcd(1.5, 3)
%% cells ?

%% case nextprime(13) + nextprime(0) + nextprime(2)
%% cells 22

%% case nth_prime(1) + nth_prime(10)
%% cells 31

%% case hip(3, 4) + recttopolar_r(-3, 4)
%% cells 10

%% case hip(-3, 4)
%% cells ?

%% case radtodeg(recttopolar_angle(-1, -1))
%% cells 45

%% case polartorect_x(2, degtorad(60)) + polartorect_y(2, pi / 2)
%% cells 3

%% case polartorect_x(-1, 0)
%% cells ?

%% case ctof(100) + ftoc(32)
%% cells 212

%% case ctok(1) + ktoc(273)
%% cells 274

%% case ftok(32) + ktof(273)
%% cells 305

%% case GOLDEN * golden - Golden
%% cells 1

%% case amu * avogadro * 1000
%% cells 1

%% case undefcount * 10 + statecount(77) + statecount(?) + truecount + falsecount
%% cells 23

%% case uniform(2, 1)
%% cells ?

%% case normal(0, -1)
%% cells ?

%% case binomial(3, 2)
%% cells ?

%% case gamma(0, 1)
%% cells ?

%% case chi(?)
%% cells ?
