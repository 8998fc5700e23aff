% The first equation has no finite convergent system, and PRO3 needs none.
% procedure: pro3
a(b(b(a(x)))) = x
a($) = $
b($) = $
goal a(b(a(b($)))) = b(b(a($)))
