#!/bin/sh
# The constants of chapter 8 of Hui Huang's thesis "Definite Sums of Hypergeometric Terms and Limits of P-Recursive Sequences",
# each from the sequence or function given there. Usage: constants.sh [DIGITS], with hpct on the PATH.
set -e
digits="${1:-50}"
show() { printf '\n%s\n' "$1"; shift; hpct "$@" --digits "$digits"; }

# Limits of P-recursive sequences
show "pi" sum "(4/(8*k+1)-2/(8*k+4)-1/(8*k+5)-1/(8*k+6))/16^k" --from 0 --to infinity
show "exp(1)" sum "1/factorial(k)" --from 0 --to infinity
show "log(2)" sum "(-1)^(k+1)/k" --from 1 --to infinity
show "sqrt(2)" sum "binomial(1/2,k)" --from 0 --to infinity
show "zeta(3)" sum "1/k^3" --from 1 --to infinity
show "1/pi" sum "binomial(2*k,k)^3*(42*k+5)/2^(12*k+4)" --from 0 --to infinity
show "Euler's constant" limit "sum((-1)^k*binomial(n,k)/k*(1-1/factorial(k)),k,1,n)"
show "gamma(1/3)" limit "sum(binomial(n+1/3,k+1/3)*(-1)^k/(factorial(k)*(k+1/3)),k,0,n)"

# Values inside the disc of convergence
show "exp(-1)" sum "(-1)^k/factorial(k)" --from 0 --to infinity
show "exp(1/2)" sum "1/(2^k*factorial(k))" --from 0 --to infinity
show "sqrt(2)^sqrt(2)" eval --ode "(z+1)^2*Dz^2+(z+1)*Dz-2" --init "1,sqrt(2)" --path "0,sqrt(2)-1"
show "J1(1)" sum "(-1/4)^k/(2*(k+1)*factorial(k)^2)" --from 0 --to infinity

# The first Taylor coefficients of F = 2F1(1/3,1/2;1;z) at 1/2, and its value at the singular point 1
show "F(1/2)" sum "2^(1/3)*pochhammer(1/3,k)*pochhammer(1/2,k)/factorial(k)^2*(-1)^k" --from 0 --to infinity
show "F'(1/2)" sum "2^(1/3)/3*pochhammer(1/2,k)*pochhammer(4/3,k)/(pochhammer(2,k)*factorial(k))*(-1)^k" --from 0 --to infinity
show "F''(1/2)/2" sum "2^(1/3)/3*pochhammer(1/2,k)*pochhammer(7/3,k)/(pochhammer(3,k)*factorial(k))*(-1)^k" --from 0 --to infinity
show "F(1)" sum "pochhammer(1/3,k)*pochhammer(1/2,k)/factorial(k)^2" --from 0 --to infinity

# Values by analytic continuation
show "exp(sqrt(2))" eval --ode "Dz-1" --init 1 --path "0,sqrt(2)"
show "log(1+sqrt(3))" eval --ode "(z+1)*Dz^2+Dz" --init 0,1 --path "0,sqrt(3)"
show "exp(pi)" eval --ode "(z+1)*Dz+I" --init 1 --path "0,-1+I,-2"
show "Li3(1)" eval --ode "z^2*(1-z)*Dz^4+z*(5-6*z)*Dz^3+(4-7*z)*Dz^2-Dz" --series 0,1 --path 0,1
