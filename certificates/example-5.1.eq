% Also Example 5.4. The running example of PRO3: yes in step 2.
% procedure: pro3
"#" = $
g($) = h($)
d(h(x), h(x)) = h(x)
e(f(h(x))) = h(x)
goal e(f(g("#"))) = d(h("#"), h("#"))
