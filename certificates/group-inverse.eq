% The inverse of a product in a group: a conversion whose lemmas have variables.
% procedure: completion
assoc: (x * y) * z = x * (y * z)
unit: e * x = x
inverse: x' * x = e
goal (x * y)' = y' * x'
