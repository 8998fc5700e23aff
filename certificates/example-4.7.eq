% Also Example 4.8. PRO2 takes equations that do not preserve variables.
% procedure: pro2
f(x, x) = 0
f(0, x) = x
goal f(1, 0) = f(1, f(1, 1))
