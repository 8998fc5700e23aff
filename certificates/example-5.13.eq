% Also Example 4.6, where PRO1 runs for ever. Two states hold the infinite classes.
% procedure: pro3
f(f(x)) = x
goal a = f(a)
