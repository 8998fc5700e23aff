% Ceitin's system, whose word problem is undecidable. The class of edb has three words.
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
goal aaa = edb
