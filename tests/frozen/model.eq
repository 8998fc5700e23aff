x * y = y * x
x * x = x
goal (x * y) * z = x * (y * z)
