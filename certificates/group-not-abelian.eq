% Knuth and Bendix's ten rules for groups give x * y and y * x different normal forms.
% procedure: completion
assoc: (x * y) * z = x * (y * z)
unit: e * x = x
inverse: x' * x = e
goal x * y = y * x
