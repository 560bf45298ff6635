glush::grammar! {
    grammar Wrong {
        sum -> u32 = a:sum "+" b:'0'..='9' => { if a > 0 { a } else { b } } | "(" flag ")";
        flag -> bool = "y" => { 1 };
    }
    grammar Fallible {
        error String;
        n -> u8 = "a" => { "one" };
    }
}

fn main() {}
