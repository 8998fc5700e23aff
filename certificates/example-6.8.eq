% With n = 4. Completion diverges on the first equation, and PRO4 says yes in step 1.
% procedure: pro4
symbols "#"/0
f(f(x)) = g(f(x))
h(x, x) = $
goal h(f(f(f(f($)))), g(f(f(f($))))) = $
