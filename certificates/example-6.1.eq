% Also Example 6.6, where PRO4 runs for ever. Parity, a model with two elements, settles it.
% procedure: model
f(x, x) = 0
f(0, x) = x
goal f(0, 1) = f(f(0, 1), 1)
