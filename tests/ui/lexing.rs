glush::grammar! {
    grammar Unknown { skip "'" -> push Txet; mode Text { skip "'" -> pop; } s = ""; }
    grammar Popped { token close = "}" -> pop; s = close; }
    grammar Either { token a = "'" -> push M; mode M { token b = "'" -> pop; } s = "'"; }
    grammar Unpaired { layout newline indent dedent, except "("; s = newline; }
    grammar Mixed { extern token a; skip "#" then f; s = a; }
    grammar Apart { skip " "; s = "a" ~ s | ""; }
    #[glush(contextual)]
    enum Context { A = "a" }
}

fn main() {}
