% Ceitin's system with n = 2. The two sides meet in step n.
% procedure: pro1
monoid a b c d e
ac = ca
ad = da
bc = cb
bd = db
eca = ce
edb = de
cdca = cdcae
caaa = aaa
daaa = aaa
goal (bd)^4 = (db)^4
