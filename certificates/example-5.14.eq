% The equation of Example 4.1 keeps the size of a term, so PRO3 halts on any goal.
% procedure: pro3
f(f(x)) = g(f(x))
goal f(f(f(g(f($))))) = g(f(g(g(f($)))))
