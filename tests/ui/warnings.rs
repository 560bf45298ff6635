#![deny(warnings)]

glush::grammar! {
    grammar Idle { s = "a" | endless; endless = "(" endless ")"; spare = "b"; _kept = "c"; }
    #[allow(unused)]
    grammar Allowed { s = "a"; spare = spare; }
    #[glush(nodes(stop, word))]
    grammar Unclear { s = (stop | word) ";"; stop = "end"; word = r"[a-z]+"; }
    #[allow(warnings)]
    #[glush(nodes(stop))]
    grammar Meant { s = stop | r"[a-z]+"; stop = "end"; }
    enum Several { A = r"a*", B = r"b?" }
}

fn main() {}
