glush::regular! {
    MissingSemicolon = "a"
    Fine = "b";
    MissingEquals "c";
    Class = [a-z];
    Slash = "a" / "b";
    Comma = "a", "b";
    InsideGroup = ("a"; "b");
    "unnamed" = "a";
    type = "a";
    Braces { s = "a"; }
    Twice = "a";
    Twice = "b";
    pub(everyone) Visible = "a";
    grammar Misplaced { s = "a"; }
}

glush::grammar! {
    grammar Empty {}
    grammar Bodiless;
    grammar Rules {
        s = "a";
        s = "b";
        t -> "c";
        #[glush(bytes)]
        u = "d";
    }
}

fn main() {
    // A broken item still exists, so using it adds no error.
    Class.accepts("a");
    Rules.accepts("a");
}
