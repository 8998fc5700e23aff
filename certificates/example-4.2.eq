% Combs with n = 3. PRO1 needs n steps, and exponentially many terms.
% procedure: pro1
"#" = $
goal f("#", f("#", f("#", f("#", f("#", f("#", star)))))) = f($, f($, f($, f($, f($, f($, star))))))
