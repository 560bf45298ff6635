glush::grammar! {
    grammar Dyck { s = "(" s ")" s | ""; }
    Both = Dyck & Dyck;
    Outside = !Dyck;
    Subtracted = r".*" - Dyck;
    grammar Recursive { s = "(" (s - "a") ")" | "a"; }
    grammar Tokens { skip " "; s = t - "a"; t = "(" t ")" | "a"; }
    grammar Bound { s = x:r"[a-z]" - "a"; }
    Named = r"(?<word>[a-z]+)" - "if";
    Lonely = "a" && "b";
}

fn main() {}
