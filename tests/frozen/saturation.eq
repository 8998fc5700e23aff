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
goal aaa = bedb
