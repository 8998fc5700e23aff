% The combs of Example 4.2, which PRO3 joins in step 1.
% procedure: pro3
"#" = $
goal f("#", f("#", f("#", f("#", f("#", f("#", star)))))) = f($, f($, f($, f($, f($, f($, star))))))
