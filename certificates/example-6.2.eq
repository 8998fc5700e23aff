% Also Example 6.7. PRO4 says no in step 3, after two idle steps.
% procedure: pro4
g(x) = x
h(x) = h(y)
goal 0 = 1
