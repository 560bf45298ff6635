glush::grammar! {
    Regular = x:"a";
    grammar NoType { s -> = "a"; }
    grammar NoBraces { s -> u8 = "a" => 1; }
    grammar InGroup { s -> u8 = ("a" => { 1 }); }
    grammar Keyword { s -> u8 = type:"a" => { 1 }; }
    grammar TwoErrors { error u8; error u16; s = "a"; }
    grammar Twice { s -> u8 = x:"a" x:s => { 1 }; }
    grammar Nested { s -> u8 = x:("a" y:"b") => { 1 }; }
    grammar Never { s -> u8 = (x:"a"){0} => { 1 }; }
    grammar Choices { s -> u8 = x:("(" s | "b") => { 1 } | ("[" y:s | y:"c") => { 2 }; }
    grammar Hidden { context env: u8; s -> u8 = env:"a" => { 1 }; }
    grammar NoAction { s -> u8 = "a" | s s | x:s y:s; t = x:"a"; }
    grammar Inner { context env: u8; s -> u8 = "a" => { *env }; }
    grammar Outer { context env: u16; s -> u8 = Inner; }
    grammar Missing = include("missing.glush");
}

// The uses of a broken item add no errors.
fn main() {
    let _ = NoBraces.evaluate("a").unwrap().pow(2);
    let _ = Hidden.evaluate_with("a", &mut 0).unwrap().pow(2);
    let _: u8 = Missing.evaluate("a").unwrap();
}
