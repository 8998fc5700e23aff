% Basic completion runs for ever here, but every class is finite, so PRO1 halts.
% procedure: pro1
f(f(x)) = g(f(x))
goal $ = "#"
