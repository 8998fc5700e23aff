% The yes of Example 4.3, which PRO3 has in step 1 for every n.
% procedure: pro3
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
