#![deny(warnings)]

glush::grammar! {
    grammar Idle { s = "a" | endless; endless = "(" endless ")"; spare = "b"; _kept = "c"; }
    #[allow(unused)]
    grammar Allowed { s = "a"; spare = spare; }
    enum Several { A = r"a*", B = r"b?" }
}

fn main() {}
