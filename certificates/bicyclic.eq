% Only infinite monoids have a b = 1 without b a = 1, so no finite model can refute this.
% procedure: completion
monoid a b
a b = 1
goal b a = 1
