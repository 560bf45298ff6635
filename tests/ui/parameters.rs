glush::grammar! {
    grammar Count { s = list<s, s> | pair | s<s>; list<x> = x+; pair<a, b> = a b; }
    grammar Unused { s = list<s>; list<x> = s+; }
    grammar Repeated { s = pair<s, s>; pair<x, x> = x; }
    grammar Start { list<x> = x+; }
    grammar Endless { s = nest<"a">; nest<x> = x | nest<"(" x ")">; }
    grammar Typed { s = list<s>; list<x: Vec<u8>> = x+; }
    grammar Hidden { span at; s -> u8 = at:"a" => { 1 }; }
    grammar Operand { s = @r"[a-z]" - "a"; }
    grammar Entries { s = "s"; pub list<x> = x+; pub(crate) t = "t"; pub token u = "u"; }
    grammar Broken { s = "s"; pub t -> u8 = nowhere => { 1 }; }
    Regular = list<"a">;
    Span = @"a";
}

// The uses of a broken grammar's entry points add no errors.
fn main() {
    let _ = BrokenT.evaluate("t").unwrap().pow(2);
    let _ = BrokenT.parse("t").unwrap().rule() == BrokenRule::T;
}
