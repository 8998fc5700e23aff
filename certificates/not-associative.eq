% A commutative, idempotent operation need not be associative.
% procedure: model
x * y = y * x
x * x = x
goal (x * y) * z = x * (y * z)
