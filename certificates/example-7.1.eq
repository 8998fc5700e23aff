% With n = 5. Naive rewriting takes exponentially many steps, and lemmas keep the proof small.
% procedure: pro3
f($) = g($)
f(g($)) = g(f($))
f(g(g($))) = g(f(f($)))
f(g(g(g($)))) = g(f(f(f($))))
f(g(g(g(g($))))) = g(f(f(f(f($)))))
f(g(g(g(g(g($)))))) = g(f(f(f(f(f($))))))
f(g(g(g(g(g(g(x))))))) = g(f(f(f(f(f(f(x)))))))
goal f(f(f(f(f(f(f($))))))) = g(g(g(g(g(g(g($)))))))
