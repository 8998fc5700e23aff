% The reduced system of the example on RAC: 0 reaches 1 inside the context f(◇, 1), yet the two
% are not convertible.
% procedure: pro3
f(0, 0) = 0
f(0, 1) = 1
goal 0 = 1
