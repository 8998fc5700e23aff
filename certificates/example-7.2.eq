% With n = 4, writing d and h for the paper's $ and #. The equalities go down and climb back up,
% in 2n + 1 steps.
% procedure: pro3
f(flat, flat) = f(h0, d0)
d0 = f(d1, h1)
h0 = g(h1, d1)
d1 = f(d2, h2)
h1 = g(h2, d2)
d2 = f(d3, h3)
h2 = g(h3, d3)
d3 = f(d4, h4)
h3 = g(h4, d4)
d4 = h4
f(x, x) = g(x, x)
goal f(d0, h0) = g(h0, h0)
