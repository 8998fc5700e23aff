assoc: (x * y) * z = x * (y * z)
unit: e * x = x
inverse: x' * x = e
goal x * y = y * x
