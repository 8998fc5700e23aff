% A word with a or c never equals one with neither, whose class is finite.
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
goal cab = dbedb
