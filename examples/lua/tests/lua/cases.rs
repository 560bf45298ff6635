//! The corners of the language.

use crate::accepts;

#[rustfmt::skip]
pub const VALID: &[&str] = &[
    "", ";;", "#!/usr/bin/lua", "#!lua\nreturn #t", "\u{FEFF}# x\nreturn", "\u{FEFF}x = 1",
    "x = 3 + 3.0 + 3. + .5 + 3e-2 + 0xA + 0x.8p+1 + 0xe+1 + 0XA.", "x = 1 .. 2 ..3 .. .5", "x = ... .. ...",
    r#"x = "\a\\\"\'\0\255\2555\25x\x7f\u{0007FFFFFFF}é" .. '"'"#, "x = 'a\\\r\nb\\z  \n\n c'", r"x = '\\256'",
    "x = [[]] .. [==[ ]] ]=] ]===] ]==] .. t[ [[k]] ]", "f[[a]] f[=[\n]=]",
    "--", "--[", "--[= x\nf()", "--[==[\n]]\n]==] f()", "x = 1 --[[a]] + 2 ---[[\n", "-- a\rf()",
    "x = -2 ^ -3 // #t % ~a ~ b << 1 >> 2 & 3 | 4 ~= 5 and not a or b <= c >= d == e < f > g",
    "t = {1, a = 2; [3] = 4, f(), {}, function(...) return ... end,}", "a.b[c]:d 'e' {f} (g).h, i = 1, 2",
    "f\n(g)", "x = 1\n(g).y = 2", "local x\n(g)()", "f();(g).y = 2", "x = {}\n(g)()", "do end (g)()",
    "x = a andb = 1", "if a then elseif b then else end", "function a.b:c(d, ...) return self, ...; end",
    "for i = 1, 2, 3 do break end", "for k, v in a, b do if k then break end end", "while a do break f() end",
    "repeat local a <close> = f() until a", "local a <const>, b <close>, c = 1, nil c = a",
    "local a <const> = 1 local a = a a = 2", "local a <const> = 1 for a = 1, 2 do a = 3 end a.b = 1",
    "local self <const> = 1 function t:f(x) self = x end", "local f <const> = 1 local function f() f = 1 end",
    "local f <const> = function() f = 1 end", "goto a local x ::a:: ; ::b::", "::a:: local x do goto a end",
    "do goto a ::a:: end ::a::", "::a:: function f() ::a:: goto a end", "local x goto a do local y end ::a:: f()",
    "while a do goto continue local x = 1 ::continue:: end",
];

#[rustfmt::skip]
pub const INVALID: &[&str] = &[
    " #!lua", "\n#!lua", "x", "x + 1", "(x) = 1", "f() = 1", "return return", "return;;", "end = 1", "x.end = 1",
    "goto = 1", "x = 3do", "x = 1..2", "x = 0x", "x = 1e", "x = 1e+", "x = 0x1p", "x = 1_0", "x = 1y = 2",
    "x = 1or 2", "x = a...5", "x = 'a\nb'", r"x = '\q'", r"x = '\256'", r"x = '\x7'", r"x = '\u{80000000}'",
    r"x = '\u{}'", "x = 'a\\\n\nb'", "x = [=[ ]]", "x = [= [a]=]", "x = t[[[k]]]", "x = a --[[1]", "--[==[ ]=]",
    "x = f\n(g).y = 2", "f()\n(g).y, (h) = 2", "local a <const>= 1", "x = {,}", "f(a,)", "function f(..., a) end",
    "if a thenx = 1 end", "é = 1", "break", "while a do f = function() break end end", "function f() g(...) end",
    "goto a", "do ::a:: end goto a", "::a:: function f() goto a end", "::a:: ::a::", "::a:: do ::a:: end",
    "goto a local x ::a:: f()", "do goto a end local function f() end ::a:: return",
    "repeat goto a local x ::a:: until x", "local a <other>", "local a <close>, b <close>",
    "local a <const> = 1 b, a = 2", "local a <close> function f() a = 1 end", "local f <const> = 1 function f() end",
    "repeat local a <const> = 1 until function() a = 1 end",
];

#[test]
fn the_corners_of_the_language_are_as_the_manual_has_them() {
    let wrong = VALID.iter().filter(|source| !accepts(source.as_bytes()));
    let wrong = wrong.chain(INVALID.iter().filter(|source| accepts(source.as_bytes())));
    assert_eq!(wrong.collect::<Vec<_>>(), [&""; 0]);
}
